import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import winston from 'winston';
import Transport from 'winston-transport';
import { Logger } from 'keelson';
import { startServer } from '../support/processes.js';
import { kernelProject } from '../support/scratch.js';
import { startLogging } from '../support/start-kernel.js';

test.each([
  ['a crash', 'void Promise.reject(new Error("x"))', 'Uncaught error', 1],
  ['SIGTERM', 'process.kill(process.pid)', 'Stopping on SIGTERM', 0],
])(
  "with winston's File transport, every output has every line up to %s",
  async (_, end, last, code) => {
    // The process is blocked in the middle of the burst, which is not the transport's fault.
    const folder = kernelProject({
      dependencies: `const { default: winston } = await import('winston');
      globalThis.logger = container.get(k.Logger);
      logger.addTransport(new winston.transports.File({ filename: 'added.log' }));`,
      routes: `router.get('/', () => { for (let n = 0; n < 5000; n++) {
        if (n === 2500) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
        logger.info('numbered ' + n, { pad: 'x'.repeat(1000) });
      } ${end}; });`,
    });
    const server = await startServer(folder);
    await server.get('/').catch(() => {});
    const ended = await server.ended;

    const files = ['added.log', 'log/app.log'].map((file) =>
      readFileSync(join(folder, file), 'utf8'),
    );
    expect(ended.code).toBe(code);
    for (const text of [ended.stdout, ...files])
      expect([text.match(/numbered \d+/g)?.length, text.includes(last)]).toEqual([5000, true]);
  },
);

test.each([
  ['stalls', () => {}, 'did not finish in time'],
  [
    'throws',
    () => {
      throw new Error('broken');
    },
    'failed, and may lack lines. broken',
  ],
  ['rejects', () => Promise.reject(new Error('broken')), 'failed, and may lack lines. broken'],
  [
    'calls back with an error',
    (_, next) => next(new Error('broken')),
    'failed, and may lack lines. broken',
  ],
  [
    'emits an error',
    function (this: Transport, _, next) {
      setImmediate(() => (this.emit('error', new Error('broken')), next()));
    },
    'failed, and may lack lines. broken',
  ],
])('a transport that %s harms no other output, and is named once', async (_, log, warning) => {
  const app = await startLogging(() => {});
  const logger = app.container.get(Logger);
  const received: string[] = [];
  logger.addTransport(new Transport({ log }));
  logger.addTransport(
    new Transport({ log: ({ message }, next) => (received.push(message), next()) }),
  );
  for (let line = 0; line < 200; line++) logger.info('line');

  const messages = (await app.stop()).app.map(({ message }) => message);
  expect(received).toHaveLength(200);
  expect(messages.filter((message) => message === 'line')).toHaveLength(200);
  expect(messages.filter((message) => message !== 'line')).toEqual([
    expect.stringContaining(warning),
  ]);
});

test('a transport keeps its own level and format, and gets lines again after a failure', async () => {
  const app = await startLogging(() => {});
  const logger = app.container.get(Logger);
  const received: string[] = [];
  const log = (info, next) =>
    info.message === 'bad'
      ? next(new Error('no'))
      : (received.push(info[Symbol.for('message')]), next());
  logger.addTransport(
    new Transport({
      level: 'warn',
      format: winston.format.printf(({ message }) => `<${String(message)}>`),
      log,
    }),
  );
  logger.info('quiet');
  logger.warn('bad');
  logger.warn('good');
  await app.stop();
  expect(received).toEqual(['<good>']);
});
