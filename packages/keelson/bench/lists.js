import { randomBytes } from 'node:crypto';
import { prepareWithResources } from './contestants.js';
import { fillDatabase, numbers, withPostgres, withSqlite } from './databases.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

/** @import { Contestant } from './server-process.js' */

const RESOURCES = [
  'client name:string --pages',
  'invoice number:string subject:string client:references state:enum:draft,sent total:decimal due:date --pages',
];

const NUMBERS = numbers(1_000_000);
/** Every fifth name and subject has an accent, which is the slow case for SQLite. Client 1 has a tenth of the invoices. */
const FILL = `
  ${NUMBERS} insert into clients (name)
    select case when n % 5 = 0 then 'Müller ' else 'Miller ' end || n from numbers;
  ${NUMBERS} insert into invoices (number, subject, client_id, state, total_hundredths, due)
    select 'INV-' || n, case when n % 5 = 0 then 'Möbel, order ' else 'Furniture, order ' end || n,
      case when n % 10 = 0 then 1 else n end, 'draft', n % 99991, '2027-03-01' from numbers;`;

/** Each case's path, and a text that its answer has to hold. */
const CASES = {
  'The first page': ['/invoices', '1000000 in all'],
  'The first page, in the API': ['/api/invoices', '"total":1000000'],
  'A filter by a reference that 100,001 have': ['/invoices?filter[clientId]=1', '100001 in all'],
  'A filter by a reference that one has': ['/invoices?filter[clientId]=999999', 'INV-999999'],
  "The form, with the reference's choices": ['/invoices/999999/edit', 'Miller 999999'],
  'Suggestions for a common name': ['/invoices/choices?table=clients&search=muller', 'Müller 100"'],
  'Suggestions for the last name of all': [
    '/invoices/choices?table=clients&search=muller 1000000',
    'Müller 1000000',
  ],
  'A search that finds nothing': ['/invoices?search=zebra', 'Nothing matches'],
  'A search that finds a fifth': ['/invoices?search=mobel', '200000 in all'],
  'Sorted by an amount, without an index': ['/invoices?sort=-total', '999.90'],
  'Sorted by text, without an index': ['/invoices?sort=-subject', 'Möbel, order 999995'],
};

export function prepareLists() {
  return prepareWithResources(RESOURCES);
}

/**
 * Prints how long a generated resource's pages take with a million rows, one request at a time.
 * @param {Contestant} contestant
 * @param {import('./rounds.js').Options} options
 */
export async function lists(contestant, { node, rounds }) {
  const samples = new Samples();
  for (const [engine, withDatabase] of Object.entries({
    SQLite: withSqlite,
    PostgreSQL: withPostgres,
  }))
    await withDatabase(async (DATABASE_URL) => {
      const server = await startServer(contestant, {
        node,
        env: { DATABASE_URL, SESSION_SECRET: randomBytes(32).toString('hex') },
      });
      try {
        await fillDatabase(DATABASE_URL, FILL);
        // The first round warms up.
        for (let round = 0; round <= rounds; round++)
          for (const [name, [path, expected = '']] of Object.entries(CASES)) {
            const begin = performance.now();
            const text = await (await fetch(server.url + path)).text();
            if (round > 0) samples.add(name, engine, performance.now() - begin);
            if (!text.includes(expected))
              throw new Error(`${path} lacks "${expected}" on ${engine}:\n${text}`);
          }
      } finally {
        await server.stop();
      }
    });
  console.log(samples.table('A million rows, ms', 0));
}
