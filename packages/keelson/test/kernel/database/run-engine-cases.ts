// A process has one time zone, so the cases run in one of their own. It prints each outcome.

import { inspect } from 'node:util';
import { sql } from 'kysely';
import { createTestApp } from 'keelson';
import { Database } from 'keelson/database';
import { CASES, localCases } from './engine-cases.js';

const outcomes = {};
for (const utc of [true, false]) {
  const app = await createTestApp({ config: { 'database.utc': utc } });
  const database = app.container.get(Database);
  for (const [name, run] of utc ? CASES : localCases(process.env.TZ!)) {
    await sql`drop table if exists u; drop table if exists t`.execute(database.query);
    outcomes[name] = await run(database.query, database).then(
      (value) => inspect(value, { depth: 5 }),
      (error) => `refused: ${error.message}`,
    );
  }
  await app.close();
}
console.log(JSON.stringify(outcomes));
