import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { afterAll } from '@jest/globals';
import { S3mini } from 's3mini';
import { until } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { freePort } from './own-postgres.js';

const PROGRAM = process.env.GARAGE ?? 'garage';
const KEY = { accessKeyId: `GK${'a1'.repeat(12)}`, secretAccessKey: 'b2'.repeat(32) };

let stop = async () => {};
let started: ReturnType<typeof start> | undefined;
afterAll(() => stop());

/** A folder of its own in the bucket of a real S3 server, which a test file starts once. */
export async function newBucket() {
  const port = await (started ??= start());
  const prefix = randomBytes(4).toString('hex');
  const client = new S3mini({
    ...KEY,
    endpoint: `http://127.0.0.1:${port}/files`,
    region: 'garage',
  });
  return {
    url: `http://${KEY.accessKeyId}:${KEY.secretAccessKey}@127.0.0.1:${port}/files/${prefix}?region=garage`,
    names: async () =>
      (await client.listObjects('/', `${prefix}/`))!
        .map(({ Key }) => Key.slice(prefix.length + 1))
        .sort(),
    read: (name: string) => client.getObject(`${prefix}/${name}`),
    write: (name: string, text: string) => client.putObject(`${prefix}/${name}`, text),
    remove: (name: string) => client.deleteObject(`${prefix}/${name}`),
  };
}

async function start() {
  const [rpcPort, port] = [await freePort(), await freePort()];
  const folder = scratchFolder({
    'garage.toml': `metadata_dir = "meta"
      data_dir = "data"
      db_engine = "sqlite"
      replication_factor = 1
      rpc_bind_addr = "127.0.0.1:${rpcPort}"
      rpc_public_addr = "127.0.0.1:${rpcPort}"
      rpc_secret = "${randomBytes(32).toString('hex')}"
      [s3_api]
      s3_region = "garage"
      api_bind_addr = "127.0.0.1:${port}"`,
  });
  const options = { cwd: folder, env: { ...process.env, GARAGE_CONFIG_FILE: 'garage.toml' } };
  const server = spawn(PROGRAM, ['server'], { ...options, stdio: 'ignore' });
  await once(server, 'spawn');
  stop = async () => void (server.kill('SIGKILL') && (await once(server, 'exit')));

  const garage = async (line: string) =>
    (await promisify(execFile)(PROGRAM, line.split(' '), options)).stdout;
  const node = await until(() =>
    garage('status').then(
      (text) => /^[\da-f]{16}/m.exec(text)?.[0],
      () => undefined,
    ),
  );
  await garage(`layout assign -z here -c 10G ${node}`);
  await garage('layout apply --version 1');
  await garage('bucket create files');
  await garage(`key import --yes -n tests ${KEY.accessKeyId} ${KEY.secretAccessKey}`);
  await garage(`bucket allow --read --write files --key ${KEY.accessKeyId}`);
  return port;
}
