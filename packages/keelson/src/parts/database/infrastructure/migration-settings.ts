import { sql, type Kysely } from 'kysely';
import type { Database } from './database.js';
import type { Tables } from './tables.js';

/** The pragmas that a transaction may switch, and that change what later statements do. */
const PRAGMAS = [
  'defer_foreign_keys',
  'ignore_check_constraints',
  'legacy_alter_table',
  'query_only',
  'recursive_triggers',
  'trusted_schema',
  'writable_schema',
];
const READ_PRAGMAS = sql.raw<Record<string, number>>(
  `select *, 'a' not like 'A' as case_sensitive_like from ${PRAGMAS.map((name) => `pragma_${name}`).join(', ')}`,
);

const READ_SETTINGS = sql<{ name: string; value: string }>`
  select 'role' as name, current_setting('role') as value
  union all
  select name, current_setting(name) from pg_settings
    where source = 'session' and name not like 'transaction%'`;

/**
 * Notes the connection's settings, and gives a function that puts them back. What one migration
 * sets would otherwise reach the next, and the application after them.
 */
export function saveSettings({ engine, query }: Database): Promise<() => Promise<void>> {
  return engine === 'sqlite' ? savePragmas(query) : savePostgresSettings(query);
}

async function savePragmas(db: Kysely<Tables>): Promise<() => Promise<void>> {
  const [saved = {}] = (await READ_PRAGMAS.execute(db)).rows;
  return async () => {
    const [current = {}] = (await READ_PRAGMAS.execute(db)).rows;
    for (const [name, value] of Object.entries(saved))
      if (current[name] !== value) await sql.raw(`pragma ${name} = ${value}`).execute(db);
  };
}

async function savePostgresSettings(db: Kysely<Tables>): Promise<() => Promise<void>> {
  const { rows } = await READ_SETTINGS.execute(db);
  return async () => {
    await sql`reset session authorization; reset all; discard temp`.execute(db);
    // The migrator sets the lock timeout for its transaction alone.
    for (const { name, value } of rows)
      await sql`select set_config(${name}, ${value}, ${name === 'lock_timeout'})`.execute(db);
  };
}
