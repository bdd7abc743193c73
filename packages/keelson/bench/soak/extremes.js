import assert from 'node:assert/strict';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DatabaseSync } from '@photostructure/sqlite';
import { repeat, send } from './client.js';

/** @import { Soak } from '../soak.js' */

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const keys = Array.from({ length: 100_000 }, (_, index) => index.toString(36));

/** @type {Record<string, [number, string | Uint8Array, Record<string, string>?]>} */
const TOO_MUCH = {
  '5 MB': [413, ' '.repeat(5e6)],
  'gzip bomb': [413, gzipSync(Buffer.alloc(2e8)), { 'content-encoding': 'gzip' }],
  '500,000 levels': [400, '['.repeat(5e5) + ']'.repeat(5e5)],
  '100,000 keys': [400, `{${keys.map((key) => `"${key}":1`).join()}}`],
  '100,000 fields': [400, keys.join('&'), FORM],
  'deep form': [400, `a${'[a]'.repeat(3e5)}=1`, FORM],
  'form of escapes': [422, `a=${'%41b'.repeat(2.5e5)}`, FORM],
  '330,000 invalid items': [422, `{"orders":[${Array(33e4).fill('{}').join()}]}`],
};

/**
 * Each limit refuses, sixteen times at once, within a heap of 256 MB.
 * @param {Soak} soak
 */
export async function limits({ start }) {
  const server = await start();
  const times = [];
  for (const [name, [status, body, headers]] of Object.entries(TOO_MUCH)) {
    const before = await server.probe();
    await repeat(
      16,
      async () =>
        assert.equal((await send(server, '/batches', { body, headers })).status, status, name),
      16,
    );
    times.push(
      `${name} ${((((await server.probe()).cpuSeconds - before.cpuSeconds) * 1000) / 16).toFixed(0)}`,
    );
  }
  return `CPU ms for each refusal: ${times.join(', ')}`;
}

/**
 * The list of customers at 100,000 rows, on SQLite.
 * @param {Soak} soak
 */
export async function longList({ start, root }) {
  const server = await start();
  const database = new DatabaseSync(join(root, 'data/app.sqlite'));
  database.exec(`
    with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < 100000)
    insert into customers (name, email, name_key, email_key, phone_type, is_active, registered_at)
    select 'Company ' || n, n || '@example.com', 'company ' || n, n || '@example.com', 1, 1, '2025-03-01T00:00:00Z' from numbers`);
  database.close();

  const times = [];
  for (const path of [
    '/api/customers',
    '/api/customers?page=5000',
    '/api/customers?search=99999',
    '/customers?page=5000',
  ]) {
    const begin = performance.now();
    await repeat(20, async () => assert.match((await send(server, path)).text, /Company \d/), 1);
    times.push(`${path} ${((performance.now() - begin) / 20).toFixed(0)}`);
  }
  return `ms for each request: ${times.join(', ')}`;
}
