import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openNative } from 'keelson/database';
import pg from 'pg';
import { Refusal } from '../tools/project/command-line.js';

/** @typedef {(use: (url: string) => Promise<void>) => Promise<void>} WithDatabase Lends an empty database. */

/** @type {WithDatabase} */
export async function withPostgres(use) {
  if (!process.env.TEST_DATABASE_URL)
    throw new Refusal('Set TEST_DATABASE_URL to a PostgreSQL server that the benchmark may use.');
  const url = new URL(process.env.TEST_DATABASE_URL);
  const [client, name] = [new pg.Client(url.href), `bench_${randomBytes(6).toString('hex')}`];
  await client.connect();
  await client.query(`create database ${name}`);
  url.pathname = name;
  try {
    await use(url.href);
  } finally {
    await client.query(`drop database ${name} with (force)`);
    await client.end();
  }
}

/** @type {WithDatabase} */
export async function withSqlite(use) {
  const folder = mkdtempSync(join(tmpdir(), 'keelson-bench-'));
  try {
    await use(`sqlite:${join(folder, 'app.sqlite')}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * @param {string} url
 * @param {string} statements
 */
export async function fillDatabase(url, statements) {
  if (url.startsWith('sqlite:')) {
    const file = openNative(url.slice('sqlite:'.length));
    file.exec(`${statements} pragma wal_checkpoint(truncate);`);
    return file.close();
  }
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statements);
  // As autovacuum would have done by the time a table is this large.
  await client.query('vacuum analyze');
  await client.end();
}

/**
 * The start of a statement that selects from `numbers`, whose `n` runs from 1.
 * @param {number} count
 */
export function numbers(count) {
  return `with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${count})`;
}
