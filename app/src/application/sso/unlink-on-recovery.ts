import { injectable } from 'inversify';
import type { User } from '../../domain/accounts/user.js';
import { IdentityRepository } from '../../domain/sso/identity-repository.js';
import { AccountListener } from '../accounts/account-listener.js';

/** Whoever had the account before its recovery may have linked an identity of their own. */
@injectable()
export class UnlinkOnRecovery extends AccountListener {
  constructor(private readonly identities: IdentityRepository) {
    super();
  }

  created(): void {}

  override recovered(user: User): Promise<void> {
    return this.identities.removeAllOf(user.id);
  }

  override async waysIn(user: User): Promise<string[]> {
    const identities = await this.identities.findByUser(user.id);
    return identities.map(({ issuer, subject }) => `the identity ${subject} at ${issuer}`);
  }
}
