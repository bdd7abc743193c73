import { injectable } from 'inversify';
import { Config, Logger, PublicAddress, Router, StartupError, type StartupCheck } from '#kernel';
import { LinkPolicy } from '../../../application/accounts/recovery/link-policy.js';
import type { AccountLink } from '../../../domain/accounts/recovery/account-links.js';
import { LinkTargets } from './link-targets.js';

const PAGES = ['auth.links.reset', 'auth.links.confirm'] as const;

@injectable()
export class ConfiguredLinkPolicy extends LinkPolicy implements StartupCheck {
  readonly appName: string;
  readonly minutes: number;
  readonly #targets: LinkTargets;

  constructor(
    private readonly config: Config,
    address: PublicAddress,
    router: Router,
    logger: Logger,
  ) {
    super();
    this.#targets = new LinkTargets(address, router, logger);
    this.appName = config.get('app.name');
    this.minutes = config.get('auth.links.minutes');
  }

  urlOf(purpose: AccountLink['purpose'], token: string): string {
    return this.#targets.urlOf(this.config.get(purpose === 'reset' ? PAGES[0] : PAGES[1]), token);
  }

  check(): void {
    if (!(this.minutes > 0))
      throw new StartupError('The setting "auth.links.minutes" must be above 0.');
    for (const key of PAGES) this.#targets.check(key, this.config.get(key));
  }
}
