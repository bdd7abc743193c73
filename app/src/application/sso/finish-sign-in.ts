import { injectable } from 'inversify';
import { Logger } from '#kernel';
import { normalizeEmail } from '../../domain/accounts/credentials.js';
import { UserDirectory } from '../../domain/accounts/user-directory.js';
import type { User } from '../../domain/accounts/user.js';
import { IdentityRepository } from '../../domain/sso/identity-repository.js';
import type { Profile } from '../../domain/sso/identity.js';
import { IdentityConflict, InvalidSignIn } from '../../domain/sso/sso-errors.js';
import { CurrentCredentials } from '../accounts/current-credentials.js';
import { FindOrCreateUser } from './find-or-create-user.js';
import { IdentityProvider, type Challenge } from './identity-provider.js';
import { SpentStates } from './spent-states.js';

export interface Answer {
  readonly callback: URL;
  readonly challenge: Challenge;
  readonly expiresAt: Date;
}

/** Acts on what a browser brings back from the provider. */
@injectable()
export class FinishSignIn {
  constructor(
    private readonly provider: IdentityProvider,
    private readonly states: SpentStates,
    private readonly findOrCreateUser: FindOrCreateUser,
    private readonly identities: IdentityRepository,
    private readonly directory: UserDirectory,
    private readonly logger: Logger,
    private readonly credentials?: CurrentCredentials,
  ) {}

  async signIn(answer: Answer): Promise<User> {
    const profile = await this.#profileOf(answer);
    const { roles } = profile;
    const found = await this.findOrCreateUser.execute(profile);
    const user = await this.#whileCurrent(found, async () => {
      // The provider may have verified the email since the account was made.
      if (profile.isEmailVerified && normalizeEmail(profile.email ?? '') === found.email)
        await this.directory.setVerified(found, true);
      return roles ? this.directory.changeRoles(found.id, () => roles) : found;
    });
    this.logger.info('Accepted a single sign-on', { userId: user.id, roles: user.roles });
    return user;
  }

  /** The signed-in owner vouches for the identity, so its email does not matter. */
  async link(user: User, answer: Answer): Promise<void> {
    const profile = await this.#profileOf(answer);
    await this.#whileCurrent(user, () => this.identities.add(user.id, profile));
    if ((await this.identities.userIdOf(profile)) !== user.id)
      throw new IdentityConflict(
        'This identity belongs to another account, or your account has one already.',
      );
    this.logger.info('Linked an identity', { userId: user.id, issuer: profile.issuer });
  }

  #whileCurrent<T>(user: User, work: () => Promise<T>): Promise<T> {
    return this.credentials?.require(user, work) ?? work();
  }

  async #profileOf({ callback, challenge, expiresAt }: Answer): Promise<Profile> {
    const profile = await this.provider.finish(callback, challenge);
    // Only now, so that a stranger cannot have rows written.
    if (!(await this.states.spend(challenge.state, expiresAt))) throw new InvalidSignIn();
    return profile;
  }
}
