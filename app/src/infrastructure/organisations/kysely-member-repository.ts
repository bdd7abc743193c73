import { injectable } from 'inversify';
import { Organisations } from 'keelson/organisations';
import { sql, type Selectable, type SelectQueryBuilder } from 'kysely';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import { Member } from '../../domain/organisations/member.js';
import type { Role } from '../../domain/organisations/roles.js';
import type { Paged, Paging } from '../../domain/paging.js';
import type { UsersTable } from '../accounts/account-tables.js';
import { toUser } from '../accounts/to-user.js';
import { Database } from '../database/database.js';
import { selectPage } from '../database/select-page.js';
import type { Tables } from '../database/tables.js';

type MemberRow = Selectable<UsersTable> & {
  organisation_id: number;
  organisation_name: string;
  member_role: Role;
};

/** No query here names the organisation. The database layer adds the current one. */
@injectable()
export class KyselyMemberRepository extends MemberRepository {
  constructor(
    private readonly database: Database,
    private readonly organisations: Organisations,
  ) {
    super();
  }

  async find(userId: number): Promise<Member | undefined> {
    const row = await this.#members.where('user_id', '=', userId).executeTakeFirst();
    return row && toMember(row);
  }

  list(paging: Paging): Promise<Paged<Member>> {
    return selectPage(this.database, this.#members.orderBy('users.email'), paging, toMember);
  }

  membershipsOf(userId: number, paging: Paging): Promise<Paged<Member>> {
    const query = this.#members
      .where('user_id', '=', userId)
      .orderBy(sql`lower(organisations.name)`)
      .orderBy('organisations.id');
    return this.organisations.across(() => selectPage(this.database, query, paging, toMember));
  }

  async add(userId: number, role: Role): Promise<void> {
    await this.database.query
      .insertInto('organisation_members')
      .values({ user_id: userId, role })
      .onConflict((conflict) => conflict.column('user_id').doNothing())
      .execute();
    await this.database.query
      .deleteFrom('organisation_former_members')
      .where('user_id', '=', userId)
      .execute();
  }

  async setRole(userId: number, role: Role): Promise<void> {
    await this.database.query
      .updateTable('organisation_members')
      .set({ role })
      .where('user_id', '=', userId)
      .execute();
  }

  async remove({ userId, user: { email } }: Member): Promise<void> {
    const { query } = this.database;
    await query.deleteFrom('organisation_members').where('user_id', '=', userId).execute();
    await query
      .insertInto('organisation_former_members')
      .values({ user_id: userId, email })
      .onConflict((conflict) => conflict.column('user_id').doUpdateSet({ email }))
      .execute();
  }

  async withRole(role: Role): Promise<Member[]> {
    const rows = await this.#members
      .where('organisation_members.role', '=', role)
      .orderBy('users.email')
      .execute();
    return rows.map(toMember);
  }

  get #members(): SelectQueryBuilder<
    Tables,
    'organisation_members' | 'organisations' | 'users',
    MemberRow
  > {
    return this.database.query
      .selectFrom('organisation_members')
      .innerJoin('organisations', 'organisations.id', 'organisation_members.organisation_id')
      .innerJoin('users', 'users.id', 'user_id')
      .selectAll('users')
      .select([
        'organisations.id as organisation_id',
        'organisations.name as organisation_name',
        'organisation_members.role as member_role',
      ]);
  }
}

function toMember(row: MemberRow): Member {
  return new Member(
    { id: row.organisation_id, name: row.organisation_name },
    toUser(row),
    row.member_role,
  );
}
