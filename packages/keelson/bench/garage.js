// The tests start their S3 server with this too.

import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from './server-process.js';

const PROGRAM = process.env.GARAGE ?? 'garage';
const KEY = { accessKeyId: `GK${'a1'.repeat(12)}`, secretAccessKey: 'b2'.repeat(32) };

/** One node of Garage on loopback, with the bucket `files` in the region `garage`. */
export async function startGarage() {
  const [rpcPort, port] = [await freePort(), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), 'keelson-garage-'));
  writeFileSync(
    join(folder, 'garage.toml'),
    `metadata_dir = "meta"
    data_dir = "data"
    db_engine = "sqlite"
    replication_factor = 1
    rpc_bind_addr = "127.0.0.1:${rpcPort}"
    rpc_public_addr = "127.0.0.1:${rpcPort}"
    rpc_secret = "${randomBytes(32).toString('hex')}"
    [s3_api]
    s3_region = "garage"
    api_bind_addr = "127.0.0.1:${port}"`,
  );
  const options = { cwd: folder, env: { ...process.env, GARAGE_CONFIG_FILE: 'garage.toml' } };
  const server = spawn(PROGRAM, ['server'], { ...options, stdio: 'ignore' });
  await once(server, 'spawn');
  const exit = once(server, 'exit');

  /** @param {string} line */
  const garage = async (line) =>
    (await promisify(execFile)(PROGRAM, line.split(' '), options)).stdout;
  let node;
  while (!(node = /^[\da-f]{16}/m.exec(await garage('status').catch(() => ''))?.[0])) {
    if (server.exitCode !== null) throw new Error('Garage did not start.');
    await sleep(50);
  }
  await garage(`layout assign -z here -c 10G ${node}`);
  await garage('layout apply --version 1');
  await garage('bucket create files');
  await garage(`key import --yes -n tests ${KEY.accessKeyId} ${KEY.secretAccessKey}`);
  await garage(`bucket allow --read --write files --key ${KEY.accessKeyId}`);
  return {
    ...KEY,
    endpoint: `http://127.0.0.1:${port}/files`,
    /** @param {string} prefix */
    urlOf: (prefix) =>
      `http://${KEY.accessKeyId}:${KEY.secretAccessKey}@127.0.0.1:${port}/files/${prefix}?region=garage`,
    async stop() {
      server.kill('SIGKILL');
      await exit;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
