import { injectable } from 'inversify';
import { textMatches } from 'keelson/database';
import { UserSearch } from '../../domain/accounts/user-search.js';
import type { User } from '../../domain/accounts/user.js';
import type { Paged, Paging } from '../../domain/paging.js';
import { Database } from '../database/database.js';
import { selectPage } from '../database/select-page.js';
import { toUser } from './to-user.js';

@injectable()
export class KyselyUserSearch extends UserSearch {
  constructor(private readonly database: Database) {
    super();
  }

  list({ search, ...paging }: Paging & { search?: string }): Promise<Paged<User>> {
    const { query, engine } = this.database;
    const all = query.selectFrom('users').selectAll().orderBy('email');
    const matching = search ? all.where(textMatches(engine, ['email', 'roles'], search)) : all;
    return selectPage(this.database, matching, paging, toUser);
  }

  async rolesInUse(): Promise<string[]> {
    const rows = await this.database.query.selectFrom('users').select('roles').distinct().execute();
    return [...new Set(rows.flatMap(({ roles }) => JSON.parse(roles) as string[]))].sort();
  }

  async lockAllWith(role: string): Promise<User[]> {
    const rows = await this.database.query
      .selectFrom('users')
      .selectAll()
      .where('roles', 'like', `%${JSON.stringify(role)}%`)
      .orderBy('id')
      .forNoKeyUpdate()
      .execute();
    return rows.map(toUser).filter((user) => user.hasRole(role) && !user.isDisabled);
  }
}
