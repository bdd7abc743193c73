import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { NO_PASSWORD } from '../../domain/accounts/credentials.js';
import { UserDirectory } from '../../domain/accounts/user-directory.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { IdentityRepository } from '../../domain/sso/identity-repository.js';
import { AccountListeners } from '../accounts/account-listeners.js';
import { SsoPolicy } from './sso-policy.js';

/** Some providers let anyone enter any email. Such an identity must not lock the address's owner out. */
@injectable()
export class ReclaimUnverified {
  constructor(
    private readonly users: UserRepository,
    private readonly directory: UserDirectory,
    private readonly identities: IdentityRepository,
    private readonly listeners: AccountListeners,
    private readonly policy: SsoPolicy,
    private readonly logger: Logger,
  ) {}

  async appliesTo(user: User): Promise<boolean> {
    if (!this.policy.reclaimsEmails) return false;
    const found = await this.users.findByEmail(user.email);
    if (found?.passwordHash !== NO_PASSWORD || (await this.directory.isVerified(user)))
      return false;
    return (await this.identities.findByUser(user.id)).length > 0;
  }

  /** Gives the account to whoever has proved its email. Call it in a transaction. */
  async execute({ id, roles }: User): Promise<User> {
    await this.users.changeCredentials(id, {});
    // They were given to another person.
    const user = await this.directory.changeRoles(id, () => []);
    await this.directory.setVerified(user, true);
    await this.listeners.recovered(user);
    this.logger.warn('Gave an account to the owner of its email', { userId: id, lostRoles: roles });
    return user;
  }
}
