import { injectable } from 'inversify';
import { Config, StartupError, type StartupCheck } from '#kernel';
import { InvitationPolicy } from '../../application/organisations/invitation-policy.js';
import { Clock } from '../../domain/clock.js';
import { LinkTargets } from '../accounts/recovery/link-targets.js';

const PAGE = 'organisations.invitationPage';

@injectable()
export class ConfiguredInvitationPolicy extends InvitationPolicy implements StartupCheck {
  readonly appName: string;
  readonly days: number;

  constructor(
    private readonly config: Config,
    private readonly targets: LinkTargets,
    private readonly clock: Clock,
  ) {
    super();
    this.appName = config.get('app.name');
    this.days = config.get('organisations.invitationDays');
  }

  expiry(): Date {
    return new Date(this.clock.now().getTime() + this.days * 86_400_000);
  }

  urlOf(token: string): string {
    return this.targets.urlOf(this.config.get(PAGE), token);
  }

  check(): void {
    if (this.days < 1 || this.days > 365)
      throw new StartupError('The setting "organisations.invitationDays" must be from 1 to 365.');
    this.targets.check(PAGE, this.config.get(PAGE));
  }
}
