import { injectable } from 'inversify';
import { checkNewPassword, normalizeEmail } from '../../domain/accounts/credentials.js';
import type { User } from '../../domain/accounts/user.js';
import { AttemptLimiter } from './attempt-limiter.js';
import { CreateUser } from './create-user.js';

/** Self-registration: limited, and never with a role. */
@injectable()
export class RegisterUser {
  constructor(
    private readonly createUser: CreateUser,
    private readonly limiter: AttemptLimiter,
  ) {}

  async execute(email: string, password: string, address: string): Promise<User> {
    // A password that is too short costs no attempt.
    checkNewPassword(password);
    await this.limiter.count('registrationByAddress', address);
    await this.limiter.count('registrationByAccount', normalizeEmail(email));
    return this.createUser.execute(email, password);
  }
}
