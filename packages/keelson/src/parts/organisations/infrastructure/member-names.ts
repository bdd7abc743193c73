import { injectable } from 'inversify';
import { sql } from 'kysely';
import { Database } from '../../database/infrastructure/database.js';
import type { AnyTables } from '../../database/infrastructure/records/record-queries.js';
import { textMatches } from '../../database/infrastructure/records/text-sql.js';
import { RecordSource } from '../../resources/application/record-source.js';
import type { Named, NameQuery } from '../../resources/application/repository.js';

/** The users that an organisation's records may refer to: its members, by their users' ids. */
@injectable()
export class MemberNames extends RecordSource {
  readonly description = {
    table: 'organisation_members',
    one: 'user',
    label: 'email',
    references: {},
  };
  readonly isGuarded = true;
  override readonly actor = 'member';

  constructor(private readonly database: Database) {
    super();
  }

  names({ limit, ids, search, isWhole, withRetired }: NameQuery): Promise<Named[]> {
    const db = this.database.query as unknown as AnyTables;
    const present = db
      .selectFrom('organisation_members')
      .innerJoin('users', 'users.id', 'user_id')
      .select(['user_id as id', 'email as name']);
    const former = db
      .selectFrom('organisation_former_members')
      .select(['user_id as id', 'email as name']);
    return db
      .selectFrom((withRetired ? present.unionAll(former) : present).as('people'))
      .selectAll()
      .$if(ids !== undefined, (all) =>
        all.where(sql<boolean>`id in (${sql.join([null, ...ids!])})`),
      )
      .$if(search !== undefined, (all) =>
        all.where(textMatches(this.database.engine, ['name'], search!, isWhole)),
      )
      .orderBy('id')
      .limit(limit)
      .$castTo<Named>()
      .execute();
  }
}
