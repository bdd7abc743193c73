import { afterEach } from '@jest/globals';
import { TemporaryPostgres } from '../../../app/src/infrastructure/database/temporary-postgres.js';

const made: TemporaryPostgres[] = [];
afterEach(() => Promise.all(made.splice(0).map((database) => database.drop())));

/** The URL of an empty database for one test. */
export function emptyPostgres() {
  if (!process.env.TEST_DATABASE_URL)
    throw new Error('Set TEST_DATABASE_URL to a PostgreSQL server that tests may use.');
  made.push(new TemporaryPostgres(process.env.TEST_DATABASE_URL));
  return made.at(-1)!.url();
}
