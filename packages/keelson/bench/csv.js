import { randomBytes } from 'node:crypto';
import { prepareWithResources } from './contestants.js';
import { fillDatabase, numbers, withPostgres, withSqlite } from './databases.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

/** @param {number} count */
const fill = (count) => `
  ${numbers(1000)} insert into clients (name) select 'Client ' || n from numbers;
  ${numbers(count)} insert into invoices (number, client_id, state, due, total_hundredths, paid, notes)
    select 'INV-' || n, n % 1000 + 1, 'sent', '2027-03-01', n, n % 2 = 0, 'Größe ' || n || ', as "agreed" on the phone' from numbers;`;

export function prepareCsv() {
  return prepareWithResources([
    'client name:string',
    'invoice number:string:unique client:references state:enum:draft,sent due:date total:decimal paid:boolean notes:text --csv',
  ]);
}

/**
 * Prints how long it takes to export a table and to import that file, in a heap of 256 MB.
 * @param {import('./server-process.js').Contestant} contestant
 * @param {import('./rounds.js').Options} options
 */
export async function csv(contestant, { node, rounds }) {
  const samples = new Samples();
  for (let round = 0; round < rounds; round++)
    for (const [engine, withDatabase] of Object.entries({
      SQLite: withSqlite,
      PostgreSQL: withPostgres,
    }))
      for (const count of [10_000, 100_000])
        await withDatabase(async (DATABASE_URL) => {
          const env = { DATABASE_URL, SESSION_SECRET: randomBytes(32).toString('hex') };
          const server = await startServer(contestant, {
            node,
            env,
            flags: ['--max-old-space-size=256'],
          });
          try {
            await fillDatabase(DATABASE_URL, fill(count));
            const { out, back } = await exportAndImport(`${server.url}/api/invoices`, count, () =>
              fillDatabase(DATABASE_URL, 'delete from invoices;'),
            );
            const rows = `${count.toLocaleString('en')} rows`;
            samples.add(`Export of ${rows}, s`, engine, out);
            samples.add(`Import of ${rows}, s`, engine, back);
            samples.add(
              `Peak memory with ${rows}, MB`,
              engine,
              (await server.probe()).peakRss / 1e6,
            );
          } finally {
            await server.stop();
          }
        });
  console.log(samples.table('CSV', 2));
}

/**
 * @param {string} url
 * @param {number} count
 * @param {() => Promise<void>} empty
 */
async function exportAndImport(url, count, empty) {
  const exported = async () => (await fetch(`${url}/export`)).text();
  /** @param {string} text Without the ids and the times, which an import gives anew. */
  const valuesIn = (text) => text.replace(/^\d+,|,[\dT:.Z-]+,[\dT:.Z-]+$/gm, '');

  const begin = performance.now();
  const body = await exported();
  const out = (performance.now() - begin) / 1000;
  await empty();
  const middle = performance.now();
  const answer = await (
    await fetch(`${url}/import`, { method: 'POST', body, headers: { 'content-type': 'text/csv' } })
  ).text();
  const back = (performance.now() - middle) / 1000;
  if (answer !== `{"added":${count}}`) throw new Error(`The import answered ${answer}`);
  if (valuesIn(await exported()) !== valuesIn(body))
    throw new Error('The records came back changed.');
  return { out, back };
}
