import { sql } from 'kysely';
import type { Database } from './database.js';

// Virtual tables go before the plain ones that hold their data.
const IN_SQLITE = sql<{ statement: string }>`
  select format('drop %s if exists "%w"', type, name) as statement from sqlite_schema
    where type in ('view', 'table') and substr(name, 1, 7) <> 'sqlite_'
    order by type desc, rootpage <> 0`;

// PostgreSQL records what lies in a schema as depending on it. Extensions stay, with what is theirs.
const IN_POSTGRES = sql<{ statement: string }>`
  select format('drop %s if exists %s cascade', replace(replace(type, 'composite ', ''), ' object', ''), identity) as statement
    from pg_depend as owned, pg_identify_object(classid, objid, 0)
    where refclassid = 'pg_namespace'::regclass
      and refobjid = (select oid from pg_namespace where nspname = current_schema())
      and type not in ('extension', 'default acl', 'publication namespace')
      and not exists (
        select from pg_depend where classid = owned.classid and objid = owned.objid and deptype in ('e', 'i')
      )`;

/** Empties the application's schema: tables and views, and on PostgreSQL its types and functions too. */
export async function dropEverything({ query, engine }: Database): Promise<void> {
  const { rows } = await (engine === 'sqlite' ? IN_SQLITE : IN_POSTGRES).execute(query);
  for (const { statement } of rows) await sql.raw(statement).execute(query);
}
