import { sql } from 'kysely';
import type { Database } from '../../database/infrastructure/database.js';
import { ORGANISATION_COLUMN } from './declared-tables.js';

/** One thing that may tie a table or a view to organisations. */
export interface SchemaFact {
  readonly name: string;
  /** A `cascade` is a reference that deletes the row with its organisation. */
  readonly kind: 'column' | 'reference' | 'cascade' | 'view';
  /** The table that is referred to, or the view's query. */
  readonly detail: string;
}

const OF_SQLITE = sql<SchemaFact>`
  select s.name, 'column' as kind, '' as detail from sqlite_schema s, pragma_table_xinfo(s.name) c
    where s.type in ('table', 'view') and lower(c.name) = ${ORGANISATION_COLUMN}
  union all
  select s.name, case when k."table" = 'organisations' and k.on_delete = 'CASCADE' then 'cascade' else 'reference' end,
      k."table" from sqlite_schema s, pragma_foreign_key_list(s.name) k
    where s.type = 'table'
  union all
  select name, 'view', sql from sqlite_schema where type = 'view'`;

// Other schemas may be other applications'. A partition is reached through its parent.
const OF_POSTGRES = sql<SchemaFact>`
  with keelson_own as (
    select oid, relname::text as name, relkind from pg_class
    where relkind in ('r', 'p', 'f', 'v', 'm') and not relispartition and pg_table_is_visible(oid)
      and relnamespace <> 'pg_catalog'::regnamespace)
  select o.name, 'column' as kind, '' as detail from keelson_own o join pg_attribute a on a.attrelid = o.oid
    where lower(a.attname) = ${ORGANISATION_COLUMN} and not a.attisdropped
  union all
  select o.name, case when t.name = 'organisations' and k.confdeltype = 'c' then 'cascade' else 'reference' end,
      t.name from keelson_own o
    join pg_constraint k on k.conrelid = o.oid join keelson_own t on t.oid = k.confrelid
  union all
  select name, 'view', coalesce(pg_get_viewdef(oid), '') from keelson_own where relkind in ('v', 'm')`;

export async function readSchema({ engine, query }: Database): Promise<SchemaFact[]> {
  return (await (engine === 'sqlite' ? OF_SQLITE : OF_POSTGRES).execute(query)).rows;
}
