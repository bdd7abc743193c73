import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { AccountExists, CredentialsChanged } from '../../domain/accounts/account-errors.js';
import { isEmail, normalizeEmail } from '../../domain/accounts/credentials.js';
import { UserDirectory } from '../../domain/accounts/user-directory.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { IdentityRepository } from '../../domain/sso/identity-repository.js';
import type { Profile } from '../../domain/sso/identity.js';
import { IdentityConflict, SignInRefused } from '../../domain/sso/sso-errors.js';
import { CreateUser } from '../accounts/create-user.js';
import { CurrentCredentials } from '../accounts/current-credentials.js';
import { Transactions } from '../database/transactions.js';
import { ReclaimUnverified } from './reclaim-unverified.js';
import { SsoPolicy } from './sso-policy.js';

/** Gives the user behind a provider's profile. Throws SignInRefused or IdentityConflict. */
@injectable()
export class FindOrCreateUser {
  constructor(
    private readonly identities: IdentityRepository,
    private readonly users: UserRepository,
    private readonly directory: UserDirectory,
    private readonly createUser: CreateUser,
    private readonly policy: SsoPolicy,
    private readonly transactions: Transactions,
    private readonly logger: Logger,
    private readonly credentials: CurrentCredentials = new CurrentCredentials(users, transactions),
    private readonly reclaim?: ReclaimUnverified,
  ) {}

  async execute(profile: Profile): Promise<User> {
    const user = (await this.#find(profile)) ?? (await this.#admit(profile));
    if (user.isDisabled) throw new SignInRefused('This account has been disabled.');
    return user;
  }

  async #find(profile: Profile): Promise<User | undefined> {
    const id = await this.identities.userIdOf(profile);
    const user = id === undefined ? undefined : await this.users.find(id);
    // A reset between the two reads has unlinked the identity, which must not get the new credentials.
    return user && (await this.identities.userIdOf(profile)) === id ? user : undefined;
  }

  async #admit(profile: Profile): Promise<User> {
    try {
      return await this.transactions.run(() => this.#joinOrCreate(profile));
    } catch (error) {
      if (!(error instanceof AccountExists || error instanceof CredentialsChanged)) throw error;
      // The same person's other request may have been quicker.
      const user = await this.#find(profile);
      if (user) return user;
      throw new IdentityConflict(
        'An account with this email exists. Sign in to it as before, and link single sign-on on its page.',
      );
    }
  }

  async #joinOrCreate(profile: Profile): Promise<User> {
    const email = normalizeEmail(profile.email ?? '');
    if (!isEmail(email))
      throw new SignInRefused('The provider gave no email, which a new account needs.');

    const found = (await this.users.findByEmail(email))?.user;
    if (!found) return this.#link(await this.#create(email, profile), profile);
    if (!profile.isEmailVerified) throw new AccountExists();
    if (found.isDisabled && (await this.directory.isVerified(found))) return found;

    return this.credentials.require(found, async (user) => {
      if (user.email !== found.email) throw new CredentialsChanged();
      if (await this.directory.isVerified(user)) return this.#link(user, profile);
      if (this.reclaim && (await this.reclaim.appliesTo(user)))
        return this.#link(await this.reclaim.execute(user), profile);
      // The account has taken the address on trust, so it may be a stranger's.
      throw new AccountExists();
    });
  }

  async #link(user: User, profile: Profile): Promise<User> {
    // An account that has another identity there belongs to the address's earlier owner.
    if (!(await this.identities.add(user.id, profile))) throw new AccountExists();
    this.logger.info('Linked an identity', { userId: user.id, issuer: profile.issuer });
    return user;
  }

  async #create(email: string, { isEmailVerified, roles }: Profile): Promise<User> {
    if (this.policy.needsVerifiedEmail && !isEmailVerified)
      throw new SignInRefused('The provider has not verified your email.');
    const user = await this.createUser.withoutPassword(email, roles);
    if (isEmailVerified) await this.directory.setVerified(user, true);
    return user;
  }
}
