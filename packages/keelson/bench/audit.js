import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { prepareWithResources } from './contestants.js';
import { fillDatabase, numbers, withPostgres, withSqlite } from './databases.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

const ADMIN = { email: 'admin@example.com', password: 'a long enough password' };

/** The records take turns, so that no two of a record's entries are neighbours. Record 1 has every hundredth too. */
const FILL = `
  ${numbers(50_000)} insert into invoices (number, total_hundredths) select 'INV-' || n, n from numbers;
  ${numbers(1_000_000)} insert into keelson_audit_entries
    (at, user_id, user_email, request_id, action, subject, subject_id, subject_name, changes)
    select '2026-01-01T00:00:00.000Z', n % 97 + 2, 'clerk' || (n % 97) || '@example.com', 'request-' || n,
      'changed', 'invoices', cast(case when n % 100 = 0 then 1 else n % 50000 + 1 end as text), 'INV-' || (n % 50000 + 1),
      '{"total":{"from":"' || n || '.00","to":"' || (n + 1) || '.00"}}' from numbers;`;

/** Each case's path, and a text that its answer has to hold. ID is another record in each request. */
const CASES = {
  "A record's history of 20, in the API": ['/api/invoices/ID/history', '"total":20}'],
  "The record's page, with that history": ['/invoices/ID', '<del>'],
  'A history of 10,000, in the API': ['/api/invoices/1/history', '"total":10000}'],
  'Its last page': ['/api/invoices/1/history?page=500', '"to":"101.00"'],
  'All entries, at /admin/audit': ['/admin/audit', '1000002 in all'],
  'Those of one user': ['/admin/audit?filter[userId]=2', '10309 in all'],
  'A search among them all': ['/admin/audit?search=INV-49999', ', 20 in all'],
};

export function prepareAudit() {
  return prepareWithResources(
    ['invoice number:string total:decimal --pages --auth --audited'],
    ['audit'],
  );
}

/**
 * Prints how long the history and the list take with a million entries, one request at a time.
 * @param {import('./server-process.js').Contestant} contestant
 * @param {import('./rounds.js').Options} options
 */
export async function audit(contestant, { node, rounds }) {
  const samples = new Samples();
  for (const [engine, withDatabase] of Object.entries({
    SQLite: withSqlite,
    PostgreSQL: withPostgres,
  }))
    await withDatabase(async (DATABASE_URL) => {
      const env = { DATABASE_URL, SESSION_SECRET: randomBytes(32).toString('hex') };
      execFileSync(node, ['dist/app/cli.js', 'user:create', ADMIN.email, '--admin'], {
        cwd: contestant.cwd,
        env,
        input: ADMIN.password,
        stdio: 'pipe',
      });
      await fillDatabase(DATABASE_URL, FILL);
      const server = await startServer(contestant, { node, env });
      try {
        const headers = { authorization: `Bearer ${await tokenFrom(server.url)}` };
        // The first round warms up.
        for (let round = 0; round <= rounds; round++)
          for (const [index, [name, [path = '', expected = '']]] of Object.entries(
            CASES,
          ).entries()) {
            const url =
              server.url + path.replace('ID', String(((round * 7 + index) % 499) * 100 + 37));
            const begin = performance.now();
            const text = await (await fetch(url, { headers })).text();
            if (round > 0) samples.add(name, engine, performance.now() - begin);
            if (!text.includes(expected))
              throw new Error(`${url} lacks "${expected}" on ${engine}:\n${text}`);
          }
      } finally {
        await server.stop();
      }
    });
  console.log(samples.table('A million entries, ms', 0));
}

/** @param {string} url */
async function tokenFrom(url) {
  const answer = await fetch(`${url}/api/tokens`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(ADMIN),
  });
  return /** @type {{ token: string }} */ (await answer.json()).token;
}
