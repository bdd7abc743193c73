import { inject, injectable, optional } from 'inversify';
import { MailLanguage } from 'keelson/mail/application';
import { NO_PASSWORD } from '../../../domain/accounts/credentials.js';
import {
  AccountLinks,
  type AccountLink,
  type EmailLink,
  type RegistrationLink,
} from '../../../domain/accounts/recovery/account-links.js';
import { UserRepository } from '../../../domain/accounts/user-repository.js';
import { Clock } from '../../../domain/clock.js';
import { Transactions } from '../../database/transactions.js';
import { Job } from '../../jobs/job.js';
import { Mailer } from '../../mail/mailer.js';
import { accountMails, type Wording } from './account-mails.js';
import { LinkPolicy } from './link-policy.js';
import { Reclaim } from './reclaim.js';

type Request =
  | EmailLink
  | RegistrationLink
  | { readonly purpose: 'reset' | 'changed'; readonly email: string; readonly userId?: number };

/** The request that asks for a mail only queues this, so neither its answer nor its time tells who has an account. */
@injectable()
export class SendAccountMail extends Job<Request> {
  readonly name = 'account:mail';
  override readonly priority = 100;
  override readonly attempts = 12;

  constructor(
    private readonly users: UserRepository,
    private readonly links: AccountLinks,
    private readonly policy: LinkPolicy,
    private readonly mailer: Mailer,
    private readonly transactions: Transactions,
    private readonly clock: Clock,
    @inject(Reclaim) @optional() private readonly reclaim?: Reclaim,
    private readonly language: MailLanguage = new MailLanguage(),
  ) {
    super();
  }

  /** Each try makes its own link and sends it at once, so a link's life starts when it is sent. */
  async run(request: Request): Promise<void> {
    // The old address of a changed account is no user's any more.
    const userId = request.purpose === 'changed' ? request.userId : undefined;
    const wording = await this.language.writeTo(
      userId ? { userId } : { address: request.email },
      () => this.transactions.run(() => this.#answer(request)),
      { isRequester: true },
    );
    if (wording)
      await this.mailer.send({ to: { address: request.email }, ...wording }, { immediately: true });
  }

  async #answer(request: Request): Promise<Wording | undefined> {
    const mails = accountMails(this.policy);
    const found = await this.users.findByEmail(request.email);
    switch (request.purpose) {
      case 'changed':
        return mails.wasChanged;
      case 'registration':
        return found ? mails.isTaken : this.#withLink(request);
      case 'email':
        return found && found.user.id !== request.userId ? mails.isTaken : this.#withLink(request);
      case 'reset': {
        if (!found || found.user.isDisabled) return undefined;
        // A password would be a way around whatever lets this user in, and may shut the user out.
        if (found.passwordHash === NO_PASSWORD && !(await this.reclaim?.appliesTo(found.user)))
          return mails.hasNoPassword;
        const { id: userId, email, credentialsVersion } = found.user;
        return this.#withLink({ purpose: 'reset', email, userId, credentialsVersion });
      }
    }
  }

  async #withLink(link: AccountLink): Promise<Wording> {
    const expiresAt = new Date(this.clock.now().getTime() + this.policy.minutes * 60_000);
    const token = await this.links.add(link, expiresAt);
    return accountMails(this.policy)[link.purpose](this.policy.urlOf(link.purpose, token));
  }
}
