import { spawn, type ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';
import { until } from '../../kernel/support/processes.js';
import { freePort, unprivileged } from './own-postgres.js';

const running: ChildProcess[] = [];
afterAll(() => running.forEach((bouncer) => bouncer.kill('SIGKILL')));

/** Starts PgBouncer in transaction mode before a server, and gives its port. */
export async function pgbouncerBefore(server: { folder: string; port: number }) {
  const [file, port] = [join(server.folder, 'pgbouncer.ini'), await freePort()];
  writeFileSync(
    file,
    `[databases]\n* = host=127.0.0.1 port=${server.port} user=postgres\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\n`,
  );
  let log = '';
  const bouncer = spawn('pgbouncer', [file], {
    ...unprivileged(),
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  running.push(bouncer);
  bouncer.stderr.on('data', (chunk) => (log += chunk));
  await until(() => log.includes('process up'));
  return port;
}
