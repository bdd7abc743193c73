import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { heapOf, repeat, send } from './client.js';

/** @import { Soak } from '../soak.js' */

const HALF_HEADERS = 'GET /echo HTTP/1.1\r\nHost';
const HALF_BODY =
  'POST /orders HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 100\r\n\r\n{"a":';
const OPENINGS = [
  HALF_HEADERS,
  HALF_BODY,
  ...['never', 'endless', 'echo'].map((path) => `GET /${path} HTTP/1.1\r\nHost: a\r\n\r\n`),
];

/**
 * Clients that hang up, or stall while sending or reading, leave no socket, timer or memory behind.
 * @param {Soak} soak
 */
export async function badClients({ start, root, requests }) {
  writeFileSync(join(root, 'config/local.ini'), 'http.requestSeconds = 1\nhttp.stalledSeconds = 1');
  const server = await start().finally(() => rmSync(join(root, 'config/local.ini')));
  /** @param {number} index */
  const open = async (index, openings = OPENINGS) => {
    const socket = connect(server.port, '127.0.0.1').on('error', () => {});
    await once(socket, 'connect');
    socket.write(openings[index % openings.length] ?? '');
    return socket;
  };
  const hangUps = Math.ceil(requests / 200);
  const hangUp = () =>
    repeat(hangUps, (index) => open(index).then((socket) => sleep(5).then(() => socket.destroy())));
  const { resources } = await server.probe();
  await hangUp();
  const before = await heapOf(server);

  await hangUp();
  const stalled = await Promise.all(
    Array.from({ length: 150 }, (_, index) =>
      open(index, [HALF_HEADERS, HALF_BODY, OPENINGS[3] ?? '']),
    ),
  );
  // The stalled clients stay connected, so it is the server that has to let go.
  let left = Infinity;
  for (let tries = 0; tries < 60 && left > 0; tries++)
    left = (await sleep(500).then(() => server.probe())).resources - resources;
  const after = await heapOf(server);
  for (const socket of stalled) socket.destroy();

  assert.ok(left <= 0, `${left} sockets or timers are left`);
  assert.ok(after - before < 3, `the heap grew from ${before} to ${after} MB`);
  return `${2 * hangUps} hang-ups and ${stalled.length} stalls left no socket or timer; heap ${before} to ${after} MB`;
}

/**
 * A full disk (/dev/full) and one that never answers (a pipe without a reader) stop no request.
 * @param {Soak} soak
 */
export async function badLogDisk({ start, root, requests }) {
  const disks = {
    full: (/** @type {string} */ file) => symlinkSync('/dev/full', file),
    stalled: (/** @type {string} */ file) => execFileSync('mkfifo', [file]),
  };
  const results = [];
  for (const [name, make] of Object.entries(disks)) {
    mkdirSync(join(root, name));
    for (const file of ['app.log', 'error.log']) make(join(root, name, file));
    const server = await start({ LOG_DIR: name });
    const before = await heapOf(server);
    await repeat(requests / 10, async (index) => {
      const [path, status] =
        index % 10 === 0 ? ['/fail', 500] : [index % 10 === 1 ? '/robots.txt' : '/echo', 200];
      assert.equal((await send(server, path)).status, status);
    });
    const after = await heapOf(server);
    assert.ok(
      after - before < 30,
      `with a ${name} disk the heap grew from ${before} to ${after} MB`,
    );
    results.push(`${name}: heap ${before} to ${after} MB`);
  }
  return `${requests / 10} requests answered on each; ${results.join('; ')}`;
}

/**
 * Every request that the server accepted gets its answer.
 * @param {Soak} soak
 */
export async function sigtermUnderLoad({ start }) {
  const server = await start();
  let answered = 0;
  const client = async () => {
    while (answered < 1_000_000) {
      assert.equal((await send(server, '/echo', { body: '{}' })).status, 200);
      if (++answered === 5000) server.child.kill();
    }
  };
  const endings = await Promise.all(
    Array.from({ length: 32 }, () => client().catch((error) => error.code)),
  );
  assert.deepEqual([new Set(endings), (await server.exit)[0]], [new Set(['ECONNREFUSED']), 0]);
  return `${answered - 5000} requests answered after the signal, none cut off; exit code 0`;
}
