import { randomBytes } from 'node:crypto';
import { prepareWithResources } from './contestants.js';
import { fillDatabase, withPostgres, withSqlite } from './databases.js';
import { alternating } from './rounds.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

/** @import { Contestant } from './server-process.js' */
/** @import { Options } from './rounds.js' */

const ROWS = 1000;
const SIZES = { One: 1, '1,000': 1000 };
const USER = { email: 'user@example.com', password: 'a long enough password' };

/** Each case's path in an organisation, and a text that its answer has to hold. */
const CASES = {
  'the first page': ['/api/organisations/ID/invoices', `"total":${ROWS}}`],
  'the same as a web page': ['/organisations/ID/invoices', `${ROWS} in all`],
  'a search': ['/api/organisations/ID/invoices?search=INV-99', '"total":11}'],
  'sorted, without an index': ['/api/organisations/ID/invoices?sort=-total', '"total":"10.00"'],
};

export function prepareOrganisations() {
  return prepareWithResources(
    [
      'client name:string --pages --organisation',
      'invoice number:string client:references total:decimal --pages --organisation',
    ],
    ['organisations'],
  );
}

/**
 * Prints how long one organisation's list takes, alone and among a thousand, one request at a time.
 * @param {Contestant} contestant
 * @param {Options} options
 */
export async function organisations(contestant, options) {
  const samples = new Samples();
  for (const [engine, withDatabase] of Object.entries({
    SQLite: withSqlite,
    PostgreSQL: withPostgres,
  }))
    await withDatabase((one) =>
      withDatabase(async (many) => {
        const sides = [];
        try {
          for (const [name, count] of Object.entries(SIZES))
            sides.push({
              name,
              ...(await startSide(contestant, options, count === 1 ? one : many, count)),
            });
          for (const [name, request] of Object.entries(CASES)) {
            const row = `${engine}, ${name}`;
            for (const side of sides) await side.time(request, Math.min(options.rounds, 3));
            for (const side of alternating(sides, options.rounds))
              samples.add(row, `${side.name}, ms`, await side.time(request, options.seconds));
            for (const [round, alone] of samples.of(row, 'One, ms').entries())
              samples.add(row, 'Ratio', (samples.of(row, '1,000, ms')[round] ?? NaN) / alone);
          }
        } finally {
          await Promise.all(sides.map(({ stop }) => stop()));
        }
      }),
    );
  console.log(samples.table('Organisations of 1,000 rows', 2));
}

/**
 * @param {Contestant} contestant
 * @param {Options} options
 * @param {string} DATABASE_URL
 * @param {number} count
 */
async function startSide(contestant, { node }, DATABASE_URL, count) {
  const env = {
    DATABASE_URL,
    AUTH_REGISTRATION: 'true',
    SESSION_SECRET: randomBytes(32).toString('hex'),
  };
  const server = await startServer(contestant, { node, env });
  const post = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(USER),
  };
  await fetch(`${server.url}/api/users`, post);
  const { token } = /** @type {{ token: string }} */ (
    await (await fetch(`${server.url}/api/tokens`, post)).json()
  );
  await fillDatabase(DATABASE_URL, rowsOf(count));

  let asked = 0;
  /** @type {(request: string[], seconds: number) => Promise<number>} The mean, in ms. Each request is for another organisation. */
  const time = async ([path = '', expected = ''], seconds) => {
    const [begin, before] = [performance.now(), asked];
    while (performance.now() - begin < seconds * 1000) {
      const url = server.url + path.replace('ID', String(((asked++ * 37) % count) + 1));
      const text = await (
        await fetch(url, { headers: { authorization: `Bearer ${token}` } })
      ).text();
      if (!text.includes(expected)) throw new Error(`${url} lacks "${expected}":\n${text}`);
    }
    return (performance.now() - begin) / (asked - before);
  };
  return { time, stop: () => server.stop() };
}

/**
 * The organisations take turns, as they do in use, so that no two of an organisation's rows are neighbours.
 * @param {number} count
 */
function rowsOf(count) {
  /** @param {number} limit */
  const numbers = (limit) =>
    `with recursive numbers(n) as (select 0 union all select n + 1 from numbers where n + 1 < ${limit})`;
  return `
    ${numbers(count)} insert into organisations (name) select 'Organisation ' || n from numbers;
    insert into organisation_members (organisation_id, user_id, role) select id, 1, 'member' from organisations;
    insert into clients (organisation_id, name) select id, 'Miller' from organisations order by id;
    ${numbers(count * ROWS)} insert into invoices (organisation_id, client_id, number, total_hundredths)
      select n % ${count} + 1, n % ${count} + 1, 'INV-' || (n / ${count} + 1), n / ${count} + 1 from numbers;`;
}
