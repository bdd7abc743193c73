import { injectable } from 'inversify';
import { Config, Logger, Router, StartupCheck } from '#kernel';

const READING = /^(?:CustomerController\.(?:collect|show)|ListCustomersAction)\b/;
const NOT_GUARDS = ['WithViewer', 'RememberList'];

/** The example is open so that it can be tried. Real customers must not stay so unnoticed. */
@injectable()
export class WarnOfOpenCustomers extends StartupCheck {
  constructor(
    private readonly router: Router,
    private readonly config: Config,
    private readonly logger: Logger,
  ) {
    super();
  }

  check(): void {
    if (['development', 'test'].includes(this.config.environment)) return;
    const open = [...this.router].filter(
      ({ handler, middleware }) =>
        READING.test(handler) && middleware.every((name) => NOT_GUARDS.includes(name)),
    );
    if (open.length > 0)
      this.logger.warn(
        `Anyone can read every customer, since no guard is on ${open.map(({ path }) => path).join(', ')}. In app/routes.ts, give the example a "read" guard, or run: npm run remove -- example`,
      );
  }
}
