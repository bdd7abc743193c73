import { randomBytes } from 'node:crypto';
import { afterAll } from '@jest/globals';
import { projectPath } from 'keelson';
import { S3mini } from 's3mini';

let started: Promise<any> | undefined;
afterAll(async () => (await started)?.stop());

/** A folder of its own in the bucket of a real S3 server, which a test file starts once. */
export async function newBucket() {
  const { startGarage } = await import(projectPath('packages/keelson/bench/garage.js'));
  const garage = await (started ??= startGarage());
  const prefix = randomBytes(4).toString('hex');
  const client = new S3mini({ ...garage, region: 'garage' });
  return {
    url: garage.urlOf(prefix) as string,
    names: async () =>
      (await client.listObjects('/', `${prefix}/`))!
        .map(({ Key }) => Key.slice(prefix.length + 1))
        .sort(),
    read: (name: string) => client.getObject(`${prefix}/${name}`),
    write: (name: string, text: string) => client.putObject(`${prefix}/${name}`, text),
    remove: (name: string) => client.deleteObject(`${prefix}/${name}`),
  };
}
