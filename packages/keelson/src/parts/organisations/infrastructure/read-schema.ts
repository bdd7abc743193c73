import { sql } from 'kysely';
import type { Database } from '../../database/infrastructure/database.js';
import { ORGANISATION_COLUMN } from './declared-tables.js';

/** One thing that may tie a table or a view to organisations. */
export interface SchemaFact {
  readonly name: string;
  /** A `cascade` is a reference that deletes the row with its organisation, and a `globalKey` a unique key without the column. */
  readonly kind: 'column' | 'reference' | 'cascade' | 'view' | 'globalKey';
  /** The table that is referred to, the view's query, or the key's columns. */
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
  select name, 'view', sql from sqlite_schema where type = 'view'
  union all
  select s.name, 'globalKey', group_concat(c.name, ', ') from sqlite_schema s, pragma_index_list(s.name) i, pragma_index_info(i.name) c
    where s.type = 'table' and i."unique" and i.name not glob '*_global'
    group by s.name, i.name having not max(coalesce(lower(c.name) = ${ORGANISATION_COLUMN}, 0))`;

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
  select name, 'view', coalesce(pg_get_viewdef(oid), '') from keelson_own where relkind in ('v', 'm')
  union all
  select o.name, 'globalKey', string_agg(a.attname::text, ', ') from keelson_own o
    join pg_index i on i.indrelid = o.oid and i.indisunique and i.indexrelid::regclass::text !~ '_global"?$'
    left join pg_attribute a on a.attrelid = o.oid and a.attnum = any (i.indkey)
    group by o.name, i.indexrelid having not bool_or(coalesce(lower(a.attname) = ${ORGANISATION_COLUMN}, false))`;

export async function readSchema({ engine, query }: Database): Promise<SchemaFact[]> {
  return (await (engine === 'sqlite' ? OF_SQLITE : OF_POSTGRES).execute(query)).rows;
}
