import { inject, injectable } from 'inversify';
import { spellingsOf } from 'keelson/accounts';
import { DomainEvents } from 'keelson/database/application';
import { sql, type Expression } from 'kysely';
import { accountEvent } from '../../application/accounts/account-event.js';
import { AccountListeners } from '../../application/accounts/account-listeners.js';
import { AccountExists, CredentialsChanged } from '../../domain/accounts/account-errors.js';
import { UserRepository, type CredentialsChange } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { Database } from '../database/database.js';
import { toUser } from './to-user.js';

@injectable()
export class KyselyUserRepository extends UserRepository {
  @inject(DomainEvents) private readonly domainEvents?: DomainEvents;

  constructor(
    private readonly database: Database,
    private readonly accountListeners?: AccountListeners,
  ) {
    super();
  }

  find(id: number): Promise<User | undefined> {
    return this.#find(sql`id = ${id}`, { lock: false });
  }

  override findForChange(id: number): Promise<User | undefined> {
    return this.#find(sql`id = ${id}`, { lock: true });
  }

  /** The user who accepts a credential, given a query of its user's id and its credentials version. */
  async findHolder(credential: Expression<unknown>): Promise<User | undefined> {
    const user = await this.#find(sql`(id, credentials_version) in ${credential}`, { lock: false });
    return user?.accepts(user.credentialsVersion) ? user : undefined;
  }

  async findByEmail(email: string): Promise<{ user: User; passwordHash: string } | undefined> {
    const rows = await this.database.query
      .selectFrom('users')
      .selectAll()
      .where('email', 'in', spellingsOf(email))
      .execute();
    // Older versions may have made an account for each spelling.
    const row = rows.find((each) => each.email === email) ?? rows[0];
    return row && { user: toUser(row), passwordHash: row.password_hash };
  }

  add(email: string, passwordHash: string, roles: readonly string[]): Promise<User> {
    const insert = (): Promise<User> => this.#insert(email, passwordHash, roles);
    return this.accountListeners?.creating(insert) ?? insert();
  }

  changeCredentials(id: number, change: CredentialsChange): Promise<User> {
    const update = (): Promise<User> => this.#update(id, change);
    return (
      this.domainEvents?.publishWith(update, (user) => accountEvent(actionOf(change), user)) ??
      update()
    );
  }

  async #update(id: number, change: CredentialsChange): Promise<User> {
    const row = await this.database.query
      .updateTable('users')
      .set((expression) => ({
        password_hash: change.passwordHash,
        is_disabled: change.isDisabled,
        credentials_version: expression('credentials_version', '+', 1),
      }))
      .where(({ and }) => and({ id, credentials_version: change.ifVersion }))
      .returningAll()
      .executeTakeFirstOrThrow(() => new CredentialsChanged());
    return toUser(row);
  }

  async #find(which: Expression<boolean>, { lock }: { lock: boolean }): Promise<User | undefined> {
    const query = this.database.query.selectFrom('users').selectAll().where(which);
    const row = await (lock ? query.forNoKeyUpdate() : query).executeTakeFirst();
    return row && toUser(row);
  }

  async #insert(email: string, passwordHash: string, roles: readonly string[]): Promise<User> {
    if (await this.findByEmail(email)) throw new AccountExists();
    const row = await this.database.query
      .insertInto('users')
      .values({
        email: spellingsOf(email)[0],
        password_hash: passwordHash,
        roles: JSON.stringify(roles),
        is_disabled: false,
        credentials_version: 1,
      })
      .onConflict((conflict) => conflict.column('email').doNothing())
      .returningAll()
      .executeTakeFirst();
    if (!row) throw new AccountExists();
    await this.domainEvents?.publish(
      accountEvent('added', row, { roles: { from: [], to: roles } }),
    );
    return toUser(row);
  }
}

function actionOf({ passwordHash, isDisabled, isReset }: CredentialsChange): string {
  if (isDisabled !== undefined) return isDisabled ? 'disabled' : 'enabled';
  if (passwordHash !== undefined) return isReset ? 'password_reset' : 'password_changed';
  return 'sessions_ended';
}
