import { sql } from 'kysely';
import type { TestAppOptions } from 'keelson';
import { Database } from 'keelson/database';
import { startApp } from '../../../../../test/support/start-app.js';

/** The application with a table `notes`, on whichever engine the run is for. */
export async function startDatabase(options?: TestAppOptions) {
  const app = await startApp(options);
  const database = app.container.get(Database);
  const raw = async (text: string) => (await sql.raw<any>(text).execute(database.query)).rows;
  await raw('create table notes (text text unique)');
  return {
    app,
    database,
    raw,
    add: (text: string) => sql`insert into notes values (${text})`.execute(database.query),
    all: async () => (await raw('select text from notes order by text')).map((row) => row.text),
  };
}

/** A promise that a test resolves when it chooses. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

export const fail = (): never => {
  throw new Error('no');
};
