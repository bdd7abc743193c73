import { injectable } from 'inversify';
import { Logger } from '#kernel';
import {
  AccountLinks,
  InvalidLink,
  type EmailLink,
  type RegistrationLink,
} from '../../../domain/accounts/recovery/account-links.js';
import { UserDirectory } from '../../../domain/accounts/user-directory.js';
import { UserRepository } from '../../../domain/accounts/user-repository.js';
import type { User } from '../../../domain/accounts/user.js';
import { Transactions } from '../../database/transactions.js';
import { Jobs } from '../../jobs/jobs.js';
import { CreateUser } from '../create-user.js';
import { CurrentCredentials } from '../current-credentials.js';
import { blameLink } from './blame-link.js';
import { LinkHolders, type Holder } from './link-holders.js';
import { SendAccountMail } from './send-account-mail.js';

/** Verifies an email by a link, after creating its account or moving one to it, where the link is for that. */
@injectable()
export class ConfirmEmail {
  constructor(
    private readonly links: AccountLinks,
    private readonly holders: LinkHolders,
    private readonly users: UserRepository,
    private readonly directory: UserDirectory,
    private readonly createUser: CreateUser,
    private readonly jobs: Jobs,
    private readonly transactions: Transactions,
    private readonly logger: Logger,
    private readonly credentials: CurrentCredentials = new CurrentCredentials(users, transactions),
  ) {}

  /** Changes nothing. Throws InvalidLink. */
  async preview(token: string, holder: Holder): Promise<{ email: string; needsPassword: boolean }> {
    const link = await this.#find(token);
    return { email: link.email, needsPassword: !this.holders.isKnown(link, holder) };
  }

  async execute(token: string, holder: Holder): Promise<User> {
    const link = await this.#find(token);
    await this.holders.check(link, holder);
    const user = await (link.purpose === 'email'
      ? this.#move(token, link)
      : this.#create(token, link));
    this.logger.info('Confirmed an email', { userId: user.id });
    return user;
  }

  async #find(token: string): Promise<EmailLink | RegistrationLink> {
    const link = await this.links.find(token);
    if (!link || link.purpose === 'reset') throw new InvalidLink();
    if (link.purpose === 'registration') return link;
    const user = await this.users.find(link.userId);
    if (!user?.accepts(link.credentialsVersion)) throw new InvalidLink();
    return link;
  }

  #create(token: string, { email, passwordHash }: RegistrationLink): Promise<User> {
    return this.transactions.run(async () => {
      await this.links.use(token);
      return this.#verify(await this.createUser.withHash(email, passwordHash));
    });
  }

  #move(token: string, { userId: id, credentialsVersion, email }: EmailLink): Promise<User> {
    return this.credentials
      .require({ id, credentialsVersion }, async (user) => {
        await this.links.use(token);
        if (user.email === email) return this.#verify(user);
        await this.links.removeAllOf(id);
        await this.jobs.enqueue(SendAccountMail, {
          purpose: 'changed',
          email: user.email,
          userId: id,
        });
        return this.#verify(await this.directory.changeEmail(id, email));
      })
      .catch(blameLink);
  }

  async #verify(user: User): Promise<User> {
    await this.directory.setVerified(user, true);
    return user;
  }
}
