import { sql } from 'kysely';
import type { Database } from './database.js';
import { violationOf } from './violation.js';

/**
 * The column whose unique value was taken, or whose reference led nowhere, when writing `values`
 * failed with `error`. The constraint decides, since a check beforehand would lose a race.
 */
export async function columnAtFault(
  database: Database,
  table: string,
  values: object,
  error: unknown,
): Promise<string | undefined> {
  const violation = violationOf(error);
  if (violation !== 'unique' && violation !== 'foreignKey') return undefined;
  if (violation === 'foreignKey' && database.engine === 'sqlite')
    return brokenReference(database, table, new Map(Object.entries(values)));

  const {
    message,
    constraint,
    detail = '',
  } = error as Error & { constraint?: string; detail?: string };
  const named = /\("?(\w+)"?\)=/.exec(detail)?.[1];
  return Object.keys(values).find(
    (column) =>
      message.endsWith(`failed: ${table}.${column}`) ||
      constraint === `${table}_${column}_${violation === 'unique' ? 'key' : 'fkey'}` ||
      column === named,
  );
}

/** SQLite does not say which it was. */
async function brokenReference(
  { query }: Database,
  table: string,
  values: ReadonlyMap<string, unknown>,
): Promise<string | undefined> {
  const { rows } = await sql<{ from: string; table: string; to: string | null }>`
    select * from pragma_foreign_key_list(${table}) order by id desc`.execute(query);
  for (const { from, table: target, to } of rows) {
    const value = values.get(from) ?? null;
    if (value === null) continue;
    const found =
      await sql`select 1 from ${sql.id(target)} where ${sql.id(to ?? 'id')} = ${value}`.execute(
        query,
      );
    if (found.rows.length === 0) return from;
  }
  return undefined;
}
