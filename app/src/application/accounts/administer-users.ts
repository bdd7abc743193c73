import { injectable } from 'inversify';
import {
  CredentialsChanged,
  LastAdmin,
  UnknownUser,
} from '../../domain/accounts/account-errors.js';
import { NO_PASSWORD } from '../../domain/accounts/credentials.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import { UserSearch } from '../../domain/accounts/user-search.js';
import type { User } from '../../domain/accounts/user.js';
import { Transactions } from '../database/transactions.js';
import { AccountListeners } from './account-listeners.js';
import { DisableUser } from './disable-user.js';
import { ManageUsers } from './manage-users.js';
import { PasswordPolicy } from './password-policy.js';

/** The role that manages users. */
export const ADMIN = 'admin';

/** What an admin does to a user. Unlike the console, it always leaves one admin who can sign in. */
@injectable()
export class AdministerUsers {
  constructor(
    private readonly users: UserRepository,
    private readonly search: UserSearch,
    private readonly manage: ManageUsers,
    private readonly disableUser: DisableUser,
    private readonly passwords: PasswordPolicy,
    private readonly listeners: AccountListeners,
    private readonly transactions: Transactions,
  ) {}

  async find(id: number): Promise<User> {
    const user = await this.users.find(id);
    if (!user) throw new UnknownUser();
    return user;
  }

  async setRole(admin: User, id: number, role: string, isGiven: boolean): Promise<User> {
    if (!isGiven)
      return this.#change(admin, id, role === ADMIN, ({ email }) =>
        this.manage.removeRole(email, role),
      );
    const name = await this.#spellingInUse(role);
    return this.#change(admin, id, false, ({ email }) => this.manage.addRole(email, name));
  }

  setDisabled(admin: User, id: number, isDisabled: boolean): Promise<User> {
    return this.#change(admin, id, isDisabled, ({ email }) =>
      this.disableUser.execute(email, isDisabled),
    );
  }

  /** Ends the user's sessions and tokens. The password stays. */
  signOut(admin: User, id: number): Promise<User> {
    return this.#change(admin, id, false, () => this.users.changeCredentials(id, {}));
  }

  /** A typed "Admin", or a pasted no-break space, would match no guard. */
  async #spellingInUse(role: string): Promise<string> {
    const name = role.replace(/\s+/g, ' ');
    const roles = await this.search.rolesInUse();
    if (roles.includes(name)) return name;
    return roles.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
  }

  async #requireAnother(others: readonly User[]): Promise<void> {
    for (const other of others) {
      const hash = (await this.users.findByEmail(other.email))?.passwordHash;
      if (this.passwords.isEnabled && hash !== NO_PASSWORD) return;
      if ((await this.listeners.waysIn?.(other))?.length) return;
    }
    throw new LastAdmin();
  }

  /** Admins take turns, so two who shut each other out at the same moment cannot both succeed. */
  #change(
    admin: User,
    id: number,
    shutsOut: boolean,
    work: (user: User) => Promise<User>,
  ): Promise<User> {
    return this.transactions.run(async () => {
      const admins = await this.search.lockAllWith(ADMIN);
      if (!admins.find((each) => each.id === admin.id)?.accepts(admin.credentialsVersion))
        throw new CredentialsChanged();
      // An admin who shuts out someone else is still there.
      if (shutsOut && id === admin.id)
        await this.#requireAnother(admins.filter((each) => each.id !== id));
      return work((await this.users.findForChange?.(id)) ?? (await this.find(id)));
    });
  }
}
