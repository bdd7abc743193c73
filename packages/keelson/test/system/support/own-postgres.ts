import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from '@jest/globals';

const DEBIAN = '/usr/lib/postgresql';
const cleanUps: (() => Promise<void>)[] = [];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())), 60_000);

/** Options for starting a program that refuses to run as root, as PostgreSQL and PgBouncer do. */
export function unprivileged() {
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'postgres']));
  return { cwd: tmpdir(), ...(process.getuid?.() === 0 && { uid: idOf('-u'), gid: idOf('-g') }) };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A server that a test may configure, restart and crash. Given a primary, it is its standby. */
export async function ownPostgres(primary?: { url: string }) {
  const folder = mkdtempSync(join(tmpdir(), 'keelson-postgres-'));
  chmodSync(folder, 0o777);
  const [data, port] = [join(folder, 'data'), await freePort()];
  const version = existsSync(DEBIAN) && Math.max(...readdirSync(DEBIAN).map(Number));
  const tool = (name: string, ...args: string[]) =>
    promisify(execFile)(version ? `${DEBIAN}/${version}/bin/${name}` : name, args, unprivileged());
  const control = (...args: string[]) =>
    tool(
      'pg_ctl',
      ...args,
      '--wait',
      '-D',
      data,
      '-l',
      join(folder, 'log'),
      '-o',
      `-h 127.0.0.1 -p ${port} -k ${folder}`,
    );

  if (primary)
    await tool('pg_basebackup', '-d', primary.url, '-D', data, '-R', '-c', 'fast', '--no-sync');
  else
    await tool(
      'initdb',
      '--auth=trust',
      '--username=postgres',
      '--encoding=UTF8',
      '--no-locale',
      '--no-sync',
      data,
    );
  await control('start');
  cleanUps.push(async () => {
    await control('stop', '-m', 'immediate');
    rmSync(folder, { recursive: true });
  });
  return {
    folder,
    data,
    port,
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    /** `immediate` is a crash, with recovery at the start. */
    restart: (mode: 'fast' | 'immediate' = 'fast') => control('restart', '-m', mode),
  };
}
