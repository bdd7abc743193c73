import { inject, injectable, optional } from 'inversify';
import { Logger } from '#kernel';
import { checkNewPassword } from '../../../domain/accounts/credentials.js';
import { PasswordHasher } from '../../../domain/accounts/password-hasher.js';
import { AccountLinks, InvalidLink } from '../../../domain/accounts/recovery/account-links.js';
import { UserDirectory } from '../../../domain/accounts/user-directory.js';
import { UserRepository } from '../../../domain/accounts/user-repository.js';
import type { User } from '../../../domain/accounts/user.js';
import { Transactions } from '../../database/transactions.js';
import { AccountListeners } from '../account-listeners.js';
import { AttemptLimiter } from '../attempt-limiter.js';
import { CurrentCredentials } from '../current-credentials.js';
import { PasswordPolicy } from '../password-policy.js';
import { blameLink } from './blame-link.js';
import { Reclaim } from './reclaim.js';

/** Sets a password by a link, ends the user's sessions, tokens and other links, and lifts a lock-out. */
@injectable()
export class ResetPassword {
  constructor(
    private readonly links: AccountLinks,
    private readonly users: UserRepository,
    private readonly directory: UserDirectory,
    private readonly hasher: PasswordHasher,
    private readonly policy: PasswordPolicy,
    private readonly limiter: AttemptLimiter,
    private readonly listeners: AccountListeners,
    transactions: Transactions,
    private readonly logger: Logger,
    private readonly credentials: CurrentCredentials = new CurrentCredentials(users, transactions),
    @inject(Reclaim) @optional() private readonly reclaim?: Reclaim,
  ) {}

  /** Changes nothing. Throws InvalidLink. */
  async ownerOf(token: string): Promise<User> {
    const link = await this.links.find(token);
    if (link?.purpose !== 'reset') throw new InvalidLink();
    const user = await this.users.find(link.userId);
    if (user?.email !== link.email || !user.accepts(link.credentialsVersion))
      throw new InvalidLink();
    return user;
  }

  async execute(token: string, password: string): Promise<void> {
    // First, so that only the holder of a link makes the server hash.
    const owner = await this.ownerOf(token);
    checkNewPassword(password, this.policy.minLength);
    const passwordHash = await this.hasher.hash(password);

    await this.credentials
      .require(owner, async ({ id, email }) => {
        if (email !== owner.email) throw new InvalidLink();
        await this.links.use(token);
        const reclaim = (await this.reclaim?.appliesTo(owner)) ? this.reclaim : undefined;
        const user = await this.users.changeCredentials(id, { passwordHash, isReset: true });
        await this.directory.setVerified(user, true);
        await this.limiter.reset('signInByAccount', email);
        await (reclaim?.execute(user) ?? this.listeners.recovered(user));
      })
      .catch(blameLink);
    this.logger.info('Reset a password', { userId: owner.id });
  }
}
