import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { checkEmail, checkNewPassword, normalizeEmail } from '../../domain/accounts/credentials.js';
import { PasswordHasher } from '../../domain/accounts/password-hasher.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';

@injectable()
export class CreateUser {
  constructor(
    private readonly users: UserRepository,
    private readonly hasher: PasswordHasher,
    private readonly logger: Logger,
  ) {}

  async execute(email: string, password: string, roles: readonly string[] = []): Promise<User> {
    const normalized = normalizeEmail(email);
    checkEmail(normalized);
    checkNewPassword(password);
    const user = await this.users.add(normalized, await this.hasher.hash(password), roles);
    this.logger.info('Created a user', { userId: user.id, roles });
    return user;
  }
}
