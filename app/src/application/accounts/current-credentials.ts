import { injectable } from 'inversify';
import { CredentialsChanged } from '../../domain/accounts/account-errors.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { Transactions } from '../database/transactions.js';

/** For work that creates a way into an account. A reset that comes first must stop it, and one that follows must see it. */
@injectable()
export class CurrentCredentials {
  constructor(
    private readonly users: UserRepository,
    private readonly transactions: Transactions,
  ) {}

  /**
   * Runs the work in a transaction, with the user locked. Throws CredentialsChanged if the password
   * has changed, or the user been disabled, since `user` was read.
   */
  require<T>(
    { id, credentialsVersion }: Pick<User, 'id' | 'credentialsVersion'>,
    work: (current: User) => Promise<T>,
  ): Promise<T> {
    return this.transactions.run(async () => {
      const current = await (this.users.findForChange?.(id) ?? this.users.find(id));
      if (!current?.accepts(credentialsVersion)) throw new CredentialsChanged();
      return work(current);
    });
  }
}
