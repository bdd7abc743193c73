import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { npm } from '../tools/project/programs.js';
import { Project } from '../tools/project/project.js';
import { prepareWithResources } from './contestants.js';
import { withSqlite } from './databases.js';
import { startGarage } from './garage.js';
import { Samples } from './samples.js';
import { startServer } from './server-process.js';

const MEGABYTE = randomBytes(1_000_000);
const DTO = 'app/src/http/videos/video-dto.ts';

export async function prepareFiles() {
  const contestant = await prepareWithResources(['video content:file'], ['files']);
  const project = new Project(contestant.cwd);
  project.write(DTO, project.read(DTO).replace('10_000_000', '1_000_000_000'));
  project.write('config/local.yaml', 'http: { requestSeconds: 600 }\n');
  await npm(project.root, ['run', '--silent', 'build'], { show: true });
  return contestant;
}

/**
 * Prints what a file of 1 GB costs on its way in and out, in a server that has handled one of 1 MB.
 * @param {import('./server-process.js').Contestant} contestant
 * @param {import('./rounds.js').Options} options
 */
export async function files(contestant, { node, rounds }) {
  const [samples, garage] = [new Samples(), await startGarage()];
  try {
    for (let round = 0; round < rounds; round++)
      for (const [store, STORAGE_URL] of Object.entries({
        Disk: '',
        Garage: garage.urlOf('bench'),
      }))
        await withSqlite(async (DATABASE_URL) => {
          const env = {
            DATABASE_URL,
            STORAGE_URL,
            SESSION_SECRET: randomBytes(32).toString('hex'),
          };
          const server = await startServer(contestant, { node, env });
          try {
            await sendAndFetch(server.url, 1);
            const before = await server.probe();
            const { up, down } = await sendAndFetch(server.url, 1000);
            samples.add('Upload, s', store, up);
            samples.add('Download, s', store, down);
            samples.add(
              'Peak memory above that before, MB',
              store,
              ((await server.probe()).peakRss - before.rss) / 1e6,
            );
          } finally {
            await server.stop();
          }
        });
  } finally {
    await garage.stop();
  }
  console.log(samples.table('A file of 1 GB'));
}

/**
 * Stores a file, checks that it comes back the same, and deletes it.
 * @param {string} origin
 * @param {number} megabytes
 */
async function sendAndFetch(origin, megabytes) {
  const [sent, received] = [createHash('sha1'), createHash('sha1')];
  function* body() {
    yield '--b\r\nContent-Disposition: form-data; name="content"; filename="video.bin"\r\n\r\n';
    for (let count = 0; count < megabytes; count++) {
      sent.update(MEGABYTE);
      yield MEGABYTE;
    }
    yield '\r\n--b--\r\n';
  }
  const begin = performance.now();
  const upload = request(`${origin}/api/videos`, {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
  });
  const [[answer]] = await Promise.all([once(upload, 'response'), pipeline(body(), upload)]);
  if (answer.resume().statusCode !== 201) throw new Error(`The upload got ${answer.statusCode}.`);

  const [middle, url] = [performance.now(), origin + answer.headers.location];
  const [download] = await once(request(`${url}/content`).end(), 'response');
  for await (const chunk of download) received.update(chunk);
  const end = performance.now();
  if (sent.digest('hex') !== received.digest('hex')) throw new Error('The file came back changed.');
  await fetch(url, { method: 'DELETE' });
  return { up: (middle - begin) / 1000, down: (end - middle) / 1000 };
}
