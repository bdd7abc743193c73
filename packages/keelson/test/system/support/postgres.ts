import { afterEach } from '@jest/globals';
import pg from 'pg';
import { TemporaryPostgres } from 'keelson/database';

const made: TemporaryPostgres[] = [];
const clients: pg.Client[] = [];
afterEach(async () => {
  await Promise.all(clients.splice(0).map((client) => client.end()));
  await Promise.all(made.splice(0).map((database) => database.drop()));
});

/** The URL of an empty database for one test. */
export function emptyPostgres() {
  if (!process.env.TEST_DATABASE_URL)
    throw new Error('Set TEST_DATABASE_URL to a PostgreSQL server that tests may use.');
  made.push(new TemporaryPostgres(process.env.TEST_DATABASE_URL));
  return made.at(-1)!.url();
}

/** A connection of the test's own. */
export async function connectToPostgres(url: string) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  clients.push(client);
  return async (text: string) => (await client.query(text)).rows;
}
