import { checkAnswers, ORDER } from './cases.js';
import { measure } from './load.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

const PATTERNS = ['/r#/{name}', '/api/v1/shop/r#/{name}', '/{name}/r#'];

/**
 * Prints how Keelson's cost grows with the number of routes and with the size of a body.
 * @param {import('./server-process.js').Contestant} keelson
 * @param {{ node: string, rounds: number, seconds: number }} options
 */
export async function scaling(keelson, { node, rounds, seconds }) {
  const [rates, times] = [new Samples(), new Samples()];
  for (let round = 0; round < rounds; round++) {
    for (const PATTERN of PATTERNS) {
      for (const [column, ROUTES, index] of /** @type {const} */ ([
        ['First of 10', '10', '0'],
        ['Last of 10,000', '10000', '9999'],
      ])) {
        const server = await startServer(keelson, { node, env: { PATTERN, ROUTES } });
        const benchCase = {
          name: column,
          path: PATTERN.replace('#', index).replace('{name}', 'world'),
        };
        await checkAnswers(server.url, benchCase);
        rates.add(
          `\`${PATTERN}\``,
          column,
          (await measure(server, benchCase, seconds).finally(() => server.stop())).rate / 1000,
        );
      }
    }
    for (const [column, bytes] of Object.entries({ '100 KB': 100_000, '1 MB': 1_000_000 })) {
      const server = await startServer(keelson, { node });
      const body = {
        orders: Array(Math.floor(bytes / (JSON.stringify(ORDER).length + 1))).fill(ORDER),
      };
      const { rate } = await measure(
        server,
        { name: column, path: '/batches', body },
        seconds,
      ).finally(() => server.stop());
      times.add('A list of valid orders', column, 1000 / rate);
    }
  }
  console.log(
    [rates.table('Thousand requests per CPU second'), times.table('CPU ms for one body')].join(
      '\n',
    ),
  );
}
