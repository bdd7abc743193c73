import { inject, injectable } from 'inversify';
import { spellingsOf } from 'keelson/accounts';
import { DomainEvents } from 'keelson/database/application';
import { accountEvent } from '../../application/accounts/account-event.js';
import { AccountExists } from '../../domain/accounts/account-errors.js';
import { NO_PASSWORD } from '../../domain/accounts/credentials.js';
import { UserDirectory, type ListedUser } from '../../domain/accounts/user-directory.js';
import type { User } from '../../domain/accounts/user.js';
import { Database } from '../database/database.js';
import { toUser } from './to-user.js';

@injectable()
export class KyselyUserDirectory extends UserDirectory {
  @inject(DomainEvents) private readonly domainEvents?: DomainEvents;

  constructor(private readonly database: Database) {
    super();
  }

  async list(): Promise<ListedUser[]> {
    const rows = await this.database.query
      .selectFrom('users')
      .leftJoin('verified_emails', 'verified_emails.user_id', 'users.id')
      .selectAll('users')
      .select('verified_emails.email as verifiedAddress')
      .orderBy('users.id')
      .execute();
    return rows.map((row) => ({
      user: toUser(row),
      hasPassword: row.password_hash !== NO_PASSWORD,
      isVerified: row.verifiedAddress === row.email,
    }));
  }

  changeRoles(id: number, change: (roles: readonly string[]) => readonly string[]): Promise<User> {
    return this.#update(id, 'roles', ({ roles }) => JSON.stringify([...new Set(change(roles))]));
  }

  async changeEmail(id: number, email: string): Promise<User> {
    const spellings = spellingsOf(email);
    const others = this.database.query.selectFrom('users').select('id').where('id', '<>', id);
    if (await others.where('email', 'in', spellings).executeTakeFirst()) throw new AccountExists();
    try {
      return await this.#update(id, 'email', () => spellings[0]);
    } catch (error) {
      throw Database.isUniqueViolation(error) ? new AccountExists() : error;
    }
  }

  async setVerified({ id, email }: User, isVerified: boolean): Promise<void> {
    const { query } = this.database;
    if (isVerified)
      await query
        .insertInto('verified_emails')
        .values({ user_id: id, email })
        .onConflict((conflict) => conflict.column('user_id').doUpdateSet({ email }))
        .execute();
    else await query.deleteFrom('verified_emails').where('user_id', '=', id).execute();
  }

  async isVerified({ id, email }: User): Promise<boolean> {
    const row = await this.database.query
      .selectFrom('verified_emails')
      .select('email')
      .where('user_id', '=', id)
      .executeTakeFirst();
    return row?.email === email;
  }

  #update(id: number, field: 'roles' | 'email', valueOf: (user: User) => string): Promise<User> {
    return this.database.run(async () => {
      const { query } = this.database;
      const reading = query.selectFrom('users').selectAll().where('id', '=', id).forNoKeyUpdate();
      const before = toUser(await reading.executeTakeFirstOrThrow());
      const update = query.updateTable('users').set(field, valueOf(before)).where('id', '=', id);
      const after = toUser(await update.returningAll().executeTakeFirstOrThrow());
      const changes = { [field]: { from: before[field], to: after[field] } };
      await this.domainEvents?.publish(accountEvent(`${field}_changed`, after, changes));
      return after;
    });
  }
}
