import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { WrongCredentials } from '../../domain/accounts/account-errors.js';
import { normalizeEmail } from '../../domain/accounts/credentials.js';
import { PasswordHasher } from '../../domain/accounts/password-hasher.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { AttemptLimiter } from './attempt-limiter.js';

@injectable()
export class CheckCredentials {
  constructor(
    private readonly users: UserRepository,
    private readonly hasher: PasswordHasher,
    private readonly limiter: AttemptLimiter,
    private readonly logger: Logger,
  ) {}

  async execute(email: string, password: string, address: string): Promise<User> {
    const account = normalizeEmail(email);
    // Counted before the check, so that guesses sent all at once cannot outrun the limit.
    await this.limiter.count('signInByAddress', address);
    await this.limiter.count('signInByAccount', account);

    const found = await this.users.findByEmail(account);
    const isRight = await this.hasher.verify(password, found?.passwordHash);
    if (!found || !isRight || found.user.isDisabled) {
      this.logger.warn('Refused a sign-in', { userId: found?.user.id, address });
      throw new WrongCredentials();
    }

    await this.limiter.refund('signInByAddress', address);
    await this.limiter.reset('signInByAccount', account);
    this.logger.info('Accepted a sign-in', { userId: found.user.id, address });
    return found.user;
  }
}
