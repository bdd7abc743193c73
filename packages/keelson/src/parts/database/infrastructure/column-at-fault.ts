import { sql } from 'kysely';
import type { Database } from './database.js';
import type { AnyTables } from './records/record-queries.js';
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
  // The key of an organisation's table begins with the organisation.
  const named = /\((?:organisation_id, )?"?(\w+)"?\)=/.exec(detail)?.[1];
  return Object.keys(values).find(
    (column) =>
      message.endsWith(`failed: ${table}.${column}`) ||
      message.endsWith(`failed: ${table}.organisation_id, ${table}.${column}`) ||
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
    const found = await (query as unknown as AnyTables)
      .selectFrom(target)
      .select(sql.lit(1).as('found'))
      .where(to ?? 'id', '=', value)
      .executeTakeFirst();
    if (!found) return from;
  }
  return undefined;
}
