import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen } from './listen.js';

/** @typedef {{ name: string, cwd: string, script: string, env?: object }} Contestant */
/** @typedef {Awaited<ReturnType<typeof startServer>>} RunningServer */

/**
 * Starts a server on a free loopback port, and waits until it accepts connections.
 * @param {Contestant} contestant
 * @param {{ node?: string, flags?: string[], env?: Record<string, string>, stdout?: 'ignore' | 'pipe' }} options
 */
export async function startServer(
  { name, cwd, script, env: own },
  { node = process.execPath, flags = [], env = {}, stdout = 'ignore' } = {},
) {
  const port = await freePort();
  const begin = performance.now();
  const child = spawn(
    node,
    [...flags, '--import', new URL('probe.js', import.meta.url).href, script],
    {
      cwd,
      stdio: ['ignore', stdout, 'inherit', 'ipc'],
      env: {
        PATH: process.env.PATH,
        NODE_ENV: 'production',
        HOST: '127.0.0.1',
        PORT: String(port),
        ...own,
        ...env,
      },
    },
  );
  const exit = once(child, 'exit');
  while (!(await accepts(port))) {
    if (child.exitCode !== null || performance.now() - begin > 120_000)
      throw new Error(`${name} did not start.`);
    await sleep(5);
  }

  return {
    child,
    exit,
    port,
    url: `http://127.0.0.1:${port}`,
    startMilliseconds: performance.now() - begin,
    /** @returns {Promise<{ cpuSeconds: number, rss: number, peakRss: number, heapUsed: number, resources: number }>} */
    async probe(question = 'read') {
      child.send(question);
      return (await once(child, 'message'))[0];
    },
    async stop() {
      child.kill('SIGKILL');
      await exit;
    },
  };
}

export async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

/** @param {number} port */
function accepts(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
