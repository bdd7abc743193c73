import { EventEmitter } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, jest, test } from '@jest/globals';
import { currentRequestId, Handler, Logger, requestId, withLogFields } from 'keelson';
import { BatchedOutput } from '../../../src/logging/batched-output.js';
import { textLine } from '../../../src/logging/line-formats.js';
import { RotatingFile } from '../../../src/logging/rotating-file.js';
import { AccessLog } from '../../../../../app/src/http/middleware/access-log.js';
import { scratchFolder } from '../support/scratch.js';
import { startLogging } from '../support/start-kernel.js';

async function logged(message: string, metadata?: unknown) {
  const app = await startLogging(() => {});
  app.container.get(Logger).info(message, metadata);
  return (await app.stop()).app[0];
}

test('an error keeps its name, message, stack and causes', async () => {
  const error = new TypeError('outer', { cause: new AggregateError([new Error('inner')], 'all') });
  expect((await logged('x', { error })).error).toMatchObject({
    name: 'TypeError',
    stack: expect.stringContaining('logging.test'),
    cause: { message: 'all', errors: [{ message: 'inner' }] },
  });
});

test('text stays text, and metadata cannot forge a field', async () => {
  const message = '%c3 %s\n\u001b[31m\u009b';
  const loop: any = { big: 1n };
  loop.self = loop;
  expect(await logged(message, { level: 'error', loop })).toMatchObject({
    message,
    level: 'info',
    _level: 'error',
    loop: { big: '1', self: '[circular]' },
  });
  expect(textLine({ timestamp: '2025-03-01T12:00:00.000Z', level: 'info', message })).toBe(
    '12:00:00 info  %c3 %s\\n\\u001b[31m\\u009b',
  );
});

test('secrets are redacted, in metadata and in URLs', async () => {
  const line = await logged('GET /a?access_token=hunter2&page=2', {
    headers: { Authorization: 'hunter2', 'set-cookie': ['hunter2'] },
    users: [{ newPassword: 'hunter2' }],
    url: new URL('https://app:hunter2@example.com'),
    request: Object.assign(new EventEmitter(), { rawHeaders: ['Cookie', 'hunter2'] }),
    error: new Error('cannot reach postgres://app:hun@ter2/hunter2@db/app'),
  });
  expect(line.message).toBe('GET /a?access_token=[redacted]&page=2');
  expect((await logged('GET /back?code=abc&state=1', {})).message).toBe(
    'GET /back?code=[redacted]&state=1',
  );
  expect((await logged('GET /countries?code=de', {})).message).toBe('GET /countries?code=de');
  expect(JSON.stringify(line)).not.toMatch(/ter2/);
});

test("each line has its request's id, and held lines are written only for a request that fails", async () => {
  class Work {
    @Handler()
    async invoke(name: string, logger: Logger) {
      for (const step of [1, 2, 3]) {
        await nextTurn();
        logger.debug(`${name} ${step}`);
      }
      if (name === 'bad') throw new Error('failed');
    }
  }
  const app = await startLogging((router) => router.post('/{name}', Work), {
    middleware: (application) => application.use(requestId(), AccessLog),
    config: { 'log.heldLines': 2 },
  });
  await Promise.all(
    ['good', 'bad'].map((name) =>
      app.post(`/${name}`, { json: {}, headers: { 'x-request-id': name } }),
    ),
  );
  expect(
    (await app.post('/good', { headers: { 'x-request-id': 'a b' } })).headers['x-request-id'],
  ).toHaveLength(36);

  const logs = await app.stop();
  const summary = (lines) =>
    lines.map((line) => `${line.requestId}: ${line.message} ${line.status ?? ''}`.trim());
  expect(summary(logs.error)).toEqual(['bad: bad 2', 'bad: bad 3', 'bad: failed 500']);
  expect(summary(logs.app.slice(0, 3)).sort()).toEqual([
    'bad: POST /bad 500',
    'bad: failed 500',
    'good: POST /good 200',
  ]);
});

test('a full file is rotated, and only so many are kept', async () => {
  const folder = scratchFolder();
  const file = new RotatingFile(join(folder, 'app.log'), { bytes: 4, kept: 2 });
  for (const line of ['a\n', 'b\n', 'c\n', 'd\n', 'e\n', 'f\n', 'g\n'])
    await file.write(() => line);
  expect(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  ).toEqual([
    ['app.1.log', 'e\nf\n'],
    ['app.2.log', 'c\nd\n'],
    ['app.log', 'g\n'],
  ]);
});

test.each([
  ['is in the middle of a write takes a burst whole', 250, 10_000_000, []],
  [
    'has stalled drops lines, and says how many',
    1000,
    4_001_000,
    ['disk is too slow; 5999 lines were dropped.'],
  ],
])('an output that %s', async (_, milliseconds, kept, expected) => {
  const [batches, warnings]: string[][] = [[], []];
  let resume = () => {};
  const stalled = new Promise<void>((resolve) => (resume = resolve));
  const write = (take: () => string) => {
    batches.push(take());
    return stalled;
  };
  const output = new BatchedOutput(
    { name: 'disk', batchMilliseconds: 10, write, writeNow() {} },
    (warning) => warnings.push(warning),
  );

  jest.useFakeTimers();
  output.add('first');
  void output.flush();
  jest.advanceTimersByTime(milliseconds);
  jest.useRealTimers();
  for (let line = 0; line < 10_000; line++) output.add('x'.repeat(999));
  resume();
  await output.close();
  expect(batches.map(({ length }) => length)).toEqual([6, kept]);
  expect(warnings).toEqual(expected);
});

test('a line that comes during a write waits for others, unless a whole batch has come', async () => {
  const batches: number[] = [];
  const write = async (take: () => string) => void batches.push(take().length);
  const output = new BatchedOutput(
    { name: 'disk', batchMilliseconds: 60_000, write, writeNow() {} },
    () => {},
  );
  const addDuringWrite = async (line: string) => {
    output.add('a');
    const writing = output.flush();
    output.add(line);
    await writing;
    await nextTurn();
  };

  await addDuringWrite('b');
  expect(batches).toEqual([2]);
  await addDuringWrite('c'.repeat(70_000));
  expect(batches).toEqual([2, 4, 70_001]);
  await output.close();
});

test('work outside a request gives its lines fields of its own', async () => {
  const app = await startLogging(() => {});
  const logger = app.container.get(Logger);
  await withLogFields({ requestId: 'r1', importId: 7, token: 'abc' }, async () => {
    await nextTurn();
    logger.info(`for ${currentRequestId()}`, { importId: 8 });
    withLogFields({}, () => logger.info(`for ${currentRequestId()}`));
  });
  expect((await app.stop()).app.map(({ timestamp, level, ...line }) => line)).toEqual([
    { message: 'for r1', requestId: 'r1', importId: 7, token: '[redacted]', _importId: 8 },
    { message: 'for undefined' },
  ]);
});

test('the log closes where stdout has been replaced by a write that never calls back', async () => {
  const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
  const app = await startLogging(() => {}, { config: { 'log.console': 'text' } });
  app.container.get(Logger).warn('Seen');
  await app.stop();
  const written = write.mock.calls.join();
  write.mockRestore();
  expect(written).toContain('Seen');
});
