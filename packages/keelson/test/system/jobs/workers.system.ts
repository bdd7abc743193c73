import { describe, expect, jest, test } from '@jest/globals';
import { launch, startServer, until } from '../../kernel/support/processes.js';
import { startSmtp } from '../../kernel/support/smtp.js';
import { ownPostgres } from '../support/own-postgres.js';
import { ENGINES, untilIdle, withJobs } from './with-jobs.js';

jest.setTimeout(300_000);

/** `.ci/release` asks for more. */
const JOB_COUNT = Number(process.env.JOB_COUNT ?? 3000);

describe.each(ENGINES)('on %s', (_, url) => {
  test('a transaction that is rolled back runs no job and sends no mail', async () => {
    const smtp = await startSmtp();
    const app = withJobs(await url(), { MAIL_URL: smtp.url, MAIL_FROM: 'shop@example.com' });
    const server = await startServer(app.folder, app.variables);
    const work = (text: string, rollBack: boolean) =>
      server.post('/work', {
        json: { notes: [{ text }], mail: { to: 'ada@example.com', subject: text, text }, rollBack },
      });

    expect((await work('dropped', true)).status).toBe(500);
    expect((await work('kept', false)).status).toBe(200);
    await untilIdle(server);
    expect([app.runs(), smtp.received.map(({ subject }) => subject)]).toEqual([['kept'], ['kept']]);
  });

  test(`two instances run each of ${JOB_COUNT} jobs once`, async () => {
    const app = withJobs(await url(), { LOG_LEVEL: 'info' });
    const servers = await Promise.all([1, 2].map(() => startServer(app.folder, app.variables)));
    const texts = Array.from({ length: JOB_COUNT }, (_, index) => String(index).padStart(4, '0'));
    for (let first = 0; first < texts.length; first += 250) {
      const notes = texts.slice(first, first + 250).map((text) => ({ text }));
      expect((await servers[(first / 250) % 2].post('/work', { json: { notes } })).status).toBe(
        200,
      );
    }

    await until(() => app.runs().length >= texts.length);
    await untilIdle(servers[0]);
    expect(app.runs().sort()).toEqual(texts);
    expect(app.workers().size).toBe(2);
  });

  test('two instances fire a schedule once a day, also when the clocks change', async () => {
    const app = withJobs(await url(), { FAKE_CLOCK: 'on' });
    app.setClock('2027-03-27T00:00:30Z');
    const [server] = await Promise.all([1, 2].map(() => startServer(app.folder, app.variables)));
    const count = (name: string) => app.runs().filter((each) => each === name).length;
    // A first job shows that a worker has looked at its schedules.
    await server.post('/work', { json: { notes: [{ text: 'ready' }] } });
    await until(() => count('ready'));

    // It is 02:30 in Berlin at 01:30 UTC in winter, and at 00:30 UTC in summer.
    const expected: [string, number][] = [
      ['2027-03-27T01:29Z', 0],
      ['2027-03-27T01:30Z', 1],
      ['2027-03-28T00:59Z', 1],
      ['2027-03-28T01:00Z', 2],
      ['2027-03-28T01:30Z', 2],
      ['2027-03-29T00:30Z', 3],
      ['2027-10-30T12:00Z', 4],
      ['2027-10-31T00:30Z', 5],
      ['2027-10-31T01:30Z', 5],
      ['2027-11-01T01:30Z', 6],
    ];
    const seen: typeof expected = [];
    for (const [time] of expected) {
      app.setClock(time);
      await until(() => count('tick') > seen.length);
      await untilIdle(server);
      seen.push([time, count('nightly')]);
    }
    expect([seen, count('tick')]).toEqual([expected, expected.length]);
  });

  test('jobs:work takes what a server leaves, and ends its job before it stops', async () => {
    const app = withJobs(await url(), { JOBS_WORKER: 'off' });
    const server = await startServer(app.folder, app.variables);
    await server.post('/work', { json: { notes: [{ text: 'slow', seconds: 1 }] } });
    expect(await app.queue()).toMatchObject([{ name: 'note', state: 'waiting', attempts: 0 }]);

    const worker = launch(app.folder, ['node', 'dist/app/cli.js', 'jobs:work'], app.variables);
    await until(() => app.runs().length > 0);
    worker.child.kill('SIGTERM');
    expect((await worker.ended).code).toBe(0);
    expect([app.runs(), await app.queue()]).toEqual([['slow', 'slow-ended'], []]);
  });
});

test('a job whose process is killed runs again, on either engine', async () => {
  const runs = ENGINES.map(async ([, url]) => {
    const app = withJobs(await url());
    const first = await startServer(app.folder, app.variables);
    await first.post('/work', { json: { notes: [{ text: 'long', seconds: 600 }] } });
    await until(() => app.runs().length > 0);
    first.child.kill('SIGKILL');

    await startServer(app.folder, app.variables);
    await until(() => app.runs().includes('long-ended'));
    return app.runs();
  });
  expect(await Promise.all(runs)).toEqual(ENGINES.map(() => ['long', 'long', 'long-ended']));
});

test('a worker outlives a restart and a crash of PostgreSQL', async () => {
  const postgres = await ownPostgres();
  const app = withJobs(postgres.url);
  const server = await startServer(app.folder, app.variables);
  const enqueue = (text: string, seconds?: number) =>
    until(
      async () =>
        (await server.post('/work', { json: { notes: [{ text, seconds }] } })).status === 200,
    );

  for (const mode of ['fast', 'immediate'] as const) {
    await enqueue(`during-${mode}`, 0.5);
    await until(() => app.runs().includes(`during-${mode}`));
    await postgres.restart(mode);
    await enqueue(`after-${mode}`);
    await untilIdle(server);
  }
  expect(app.runs().sort()).toEqual([
    'after-fast',
    'after-immediate',
    'during-fast',
    'during-fast-ended',
    'during-immediate',
    'during-immediate-ended',
  ]);
});
