import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true });

/**
 * One request to a server on loopback, over a kept connection.
 * @param {{ port: number }} server
 * @param {string} path
 * @param {{ body?: string | Uint8Array, headers?: Record<string, string> }} options
 * @returns {Promise<{ status?: number, id?: unknown, text: string }>}
 */
export function send({ port }, path, { body, headers } = {}) {
  return new Promise((resolve, reject) => {
    const options = {
      host: '127.0.0.1',
      port,
      path,
      agent,
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
    };
    request(options, (response) => {
      let text = '';
      response.on('data', (chunk) => (text += chunk)).on('error', reject);
      response.on('end', () =>
        resolve({ status: response.statusCode, id: response.headers['x-request-id'], text }),
      );
    })
      .on('error', reject)
      .end(body);
  });
}

/**
 * Does work `count` times, 32 at once.
 * @param {number} count
 * @param {(index: number) => Promise<unknown>} work
 */
export async function repeat(count, work, atOnce = 32) {
  let next = 0;
  await Promise.all(
    Array.from({ length: atOnce }, async () => {
      while (next < count) await work(next++);
    }),
  );
}

/**
 * The live heap in MB.
 * @param {import('../server-process.js').RunningServer} server
 */
export async function heapOf(server) {
  await server.probe('collect');
  return Math.round(((await server.probe('collect')).heapUsed / 2 ** 20) * 10) / 10;
}
