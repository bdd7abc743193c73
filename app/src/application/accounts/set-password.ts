import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { UserNotFound } from '../../domain/accounts/account-errors.js';
import { checkNewPassword, normalizeEmail } from '../../domain/accounts/credentials.js';
import { PasswordHasher } from '../../domain/accounts/password-hasher.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { AttemptLimiter } from './attempt-limiter.js';
import { PasswordPolicy } from './password-policy.js';

/** Sets a password, ends the user's sessions and tokens, and lifts a lock-out. */
@injectable()
export class SetPassword {
  constructor(
    private readonly users: UserRepository,
    private readonly hasher: PasswordHasher,
    private readonly limiter: AttemptLimiter,
    private readonly logger: Logger,
    private readonly passwordPolicy?: PasswordPolicy,
  ) {}

  /** For an operator, whose word holds whatever else happens to the account. */
  async execute(email: string, password: string): Promise<User> {
    checkNewPassword(password, this.passwordPolicy?.minLength);
    const found = await this.users.findByEmail(normalizeEmail(email));
    if (!found) throw new UserNotFound();
    return this.#set(found.user, password);
  }

  /** For the signed-in user. Throws CredentialsChanged if a reset or a disabling comes first. */
  async change(user: User, password: string): Promise<User> {
    checkNewPassword(password, this.passwordPolicy?.minLength);
    return this.#set(user, password, user.credentialsVersion);
  }

  async #set({ id, email }: User, password: string, ifVersion?: number): Promise<User> {
    const passwordHash = await this.hasher.hash(password);
    await this.limiter.reset('signInByAccount', email);
    // Last, so that no later failure reports a changed password as unchanged.
    const user = await this.users.changeCredentials(id, { passwordHash, ifVersion });
    this.logger.info('Set a password', { userId: id });
    return user;
  }
}
