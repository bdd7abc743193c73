import { injectable } from 'inversify';
import { Logger, PublicAddress, Router, StartupError } from '#kernel';

/** The pages that mails link to. A setting names each by a path of this application, or by a front end's whole URL. */
@injectable()
export class LinkTargets {
  constructor(
    private readonly address: PublicAddress,
    private readonly router: Router,
    private readonly logger: Logger,
  ) {}

  urlOf(written: string, token: string): string {
    const page = written.trim();
    const url = new URL(
      page.startsWith('/') ? this.address.resolve(this.router.basePath + page) : page,
    );
    url.searchParams.set('token', token);
    return url.href;
  }

  check(key: string, written: string): void {
    const page = written.trim();
    if (/^https?:/.test(page) && URL.canParse(page)) return;
    if (!page.startsWith('/'))
      throw new StartupError(`The setting "${key}" is "${page}". Give a path, or a whole URL.`);
    if (![...this.router].some(({ path }) => path === this.router.basePath + page))
      this.logger.warn(
        `Mails link to ${page}, which has no route. Set "${key}" to the whole URL of your front end's page.`,
      );
  }
}
