import { sql, type Kysely } from 'kysely';
import { StartupError } from '../../../../index.js';
import type { Tables } from '../tables.js';

interface Counter {
  readonly name: string;
  readonly seq: number | bigint;
  /** It changes when the table is rebuilt. */
  readonly rootpage: number;
}

/**
 * Runs a change of schema while foreign keys are off. It fails if the change breaks a reference,
 * and a table that it rebuilds goes on counting its ids where the old one stopped, unless the
 * whole database is made afresh.
 */
export async function guardRebuilds<T>(
  db: Kysely<Tables>,
  change: () => Promise<T>,
  { isFresh = false, state = 'the schema is as it was' } = {},
): Promise<T> {
  // Faults that are there already must not block the migration that mends them.
  const known = await brokenReferences(db).catch(() => new Map<string, number>());
  const counters = isFresh ? [] : await countersOf(db);
  const result = await change();

  const broken = [...(await brokenReferences(db))].filter(
    ([fault, count]) => count > (known.get(fault) ?? 0),
  );
  if (broken.length > 0)
    throw new StartupError(
      [
        `The migration would break a foreign key, and ${state}.`,
        ...broken.map(([fault, count]) => `${fault} (${count}).`),
        'On SQLite, foreign keys are off during a migration, so nothing cascades: delete or update such rows in it. To rebuild a table, create the new one, copy, drop the old one, and rename the new one.',
      ].join('\n'),
    );
  for (const counter of counters) await carryOver(counter, db);
  return result;
}

async function brokenReferences(db: Kysely<Tables>): Promise<Map<string, number>> {
  const { rows } = await sql<{ fault: string; count: number }>`
    select 'Rows of ' || "table" || ' refer to missing rows of ' || parent as fault, count(*) as count
      from pragma_foreign_key_check group by 1
    union all
    select 'Keys of ' || child.name || ' refer to the missing table ' || reference."table", count(*)
      from sqlite_schema as child, pragma_foreign_key_list(child.name) as reference
      where child.type = 'table'
        and reference."table" collate nocase not in (select name from sqlite_schema)
      group by 1`.execute(db);
  return new Map(rows.map(({ fault, count }) => [fault, count]));
}

async function countersOf(db: Kysely<Tables>): Promise<Counter[]> {
  const exists = await sql`select 1 from sqlite_schema where name = 'sqlite_sequence'`.execute(db);
  if (exists.rows.length === 0) return [];
  const { rows } =
    await sql<Counter>`select name, seq, rootpage from sqlite_sequence join sqlite_schema using (name) where type = 'table'`.execute(
      db,
    );
  return rows;
}

async function carryOver({ name, seq, rootpage }: Counter, db: Kysely<Tables>): Promise<void> {
  const rebuilt = await sql`select 1 from sqlite_schema
    where type = 'table' and name = ${name} and rootpage <> ${rootpage} and sql like '%autoincrement%'`.execute(
    db,
  );
  if (rebuilt.rows.length === 0) return;
  await sql`
    delete from sqlite_sequence where name = ${name} and seq < ${seq};
    insert into sqlite_sequence select ${name}, ${seq}
      where not exists (select 1 from sqlite_sequence where name = ${name})`.execute(db);
}
