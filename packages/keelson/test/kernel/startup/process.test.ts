import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { run, startServer, until } from '../support/processes.js';
import { kernelProject } from '../support/scratch.js';

const MAIN = ['node', 'dist/app/main.js'];
const routes = `
  const logger = () => globalThis.container.get(k.Logger);
  let release;
  router.get('/slow', () => new Promise((resolve) => { release = resolve; logger().info('waiting'); }));
  process.on('SIGUSR2', () => release('finished'));
  router.get('/exit', () => { logger().error('last words'); process.exit(3); });
  router.get('/crash', () => { void Promise.reject(new Error('last words')); });
  router.get('/log', () => logger().info('still here'));`;
const project = (files = {}) =>
  kernelProject({ dependencies: 'globalThis.container = container;', routes }, files);

test('on SIGTERM readiness fails, requests in flight finish, and the exit code is 0', async () => {
  const server = await startServer(
    project({ 'config/global.ini': 'http.shutdownDelaySeconds=600' }),
  );
  server.child.kill();
  await until(() => server.output.stdout.includes('Stopping'));
  expect((await server.get('/health/ready')).status).toBe(503);
  server.child.kill('SIGKILL');

  const prompt = await startServer(project());
  const slow = prompt.get('/slow');
  expect((await prompt.get('/health/live')).headers['keep-alive']).toBe('timeout=65');
  await until(() => prompt.output.stdout.includes('waiting'));
  prompt.child.kill();
  await until(() => prompt.output.stdout.includes('Stopping'));
  prompt.child.kill('SIGUSR2');
  expect([(await slow).text, (await prompt.ended).code]).toEqual(['finished', 0]);
});

test('a request that outlasts the limit is closed', async () => {
  const server = await startServer(project({ 'config/global.ini': 'http.shutdownSeconds=0.05' }));
  const slow = server.get('/slow').catch(() => 'closed');
  await until(() => server.output.stdout.includes('waiting'));
  server.child.kill();
  expect([await slow, await server.ended]).toMatchObject([
    'closed',
    { code: 0, stdout: expect.stringContaining('http.shutdownSeconds') },
  ]);
});

test('a port that is taken is named, and the exit code is 1', async () => {
  const folder = project();
  const { port } = new URL((await startServer(folder)).url);
  expect(await run(folder, MAIN, { PORT: port, HOST: '127.0.0.1' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`port ${port} is in use.\nChange http.port (PORT)`),
  });
});

test.each([
  ['/exit', 3],
  ['/crash', 1],
])('the last lines before %s are written', async (path, code) => {
  const folder = project();
  const server = await startServer(folder);
  await server.get(path).catch(() => {});
  expect(await server.ended).toMatchObject({ code, stdout: expect.stringContaining('last words') });
  expect(readFileSync(join(folder, 'log/error.log'), 'utf8')).toContain('last words');
});

test('a log folder that cannot be written gives one warning, and the console goes on', async () => {
  const server = await startServer(project({ log: 'a file, not a folder' }));
  for (const count of [1, 2, 3]) {
    await server.get('/log');
    await until(() => server.output.stdout.split('still here').length > count);
  }
  server.child.kill();
  expect((await server.ended).stdout.match(/Cannot write to/g)).toHaveLength(1);
});

test.each([
  [
    'config/global.yaml: "http.prot" is not a setting. Did you mean "http.port"?',
    { 'config/global.yaml': 'http:\n  prot: 1' },
  ],
  [
    'the imports form a cycle',
    {
      'dist/app/routes.js': "import './a.js'; export class B {}",
      'dist/app/a.js': "import { B } from './routes.js'; B.name;",
    },
  ],
])('a failed start says: %s', async (message, files) => {
  expect(await run(project(files), MAIN)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
});

test('onStopping is awaited before the drain, so a stream can say goodbye', async () => {
  const server = await startServer(
    kernelProject({
      middleware: `app.onStopping(() => { throw new Error('careless'); }).use('/events', (request, response) => {
        response.write('hello ');
        app.onStopping(() => new Promise((resolve) => setTimeout(resolve, 50)).then(() => response.end('goodbye')));
      });`,
    }),
  );
  const stream = await fetch(`${server.url}/events`);
  server.child.kill();
  const { code, stdout } = await server.ended;
  expect([await stream.text(), code]).toEqual(['hello goodbye', 0]);
  expect(stdout).toContain('An onStopping callback failed');
  expect(stdout).not.toContain('http.shutdownSeconds');
});
