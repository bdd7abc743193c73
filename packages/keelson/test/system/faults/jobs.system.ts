import { expect, jest, test } from '@jest/globals';
import { launch, startServer, until } from '../../kernel/support/processes.js';
import { writeFiles } from '../../kernel/support/scratch.js';
import { queueOf, untilIdle, withJobs } from '../jobs/with-jobs.js';
import { ownPostgres } from '../support/own-postgres.js';
import { withStandby } from '../support/standby.js';

jest.setTimeout(300_000);

const urls = async () => ['sqlite:data/app.sqlite', (await ownPostgres()).url];
const HEALTHY = ['a', 'b', 'c', 'd'];

function quickToLose(url: string, variables = {}) {
  const app = withJobs(url, { LOG_LEVEL: 'info', ...variables });
  writeFiles(app.folder, {
    'config/local.ini': 'jobs.lostAfterSeconds=10\njobs.serialSchedules=on\nhttp.shutdownSeconds=0',
  });
  return app;
}

// The engines run side by side, since most of the time is spent waiting for claims to run out.
test("in today's code, a job that crashes Node fails alone, and is logged", async () => {
  const rounds = (await urls()).map(async (url) => {
    const app = quickToLose(url);
    const observer = await startServer(app.folder, { ...app.variables, JOBS_WORKER: 'off' });
    const healthy = HEALTHY.map((text) => ({ text, seconds: 1, everyTry: true }));
    const notes = healthy.toSpliced(2, 0, { text: 'crash', crashes: true } as never);
    await observer.post('/work', { json: { notes } });

    let log = '';
    for (let isOver = false; !isOver;) {
      const { child, output } = launch(
        app.folder,
        ['node', 'dist/app/cli.js', 'jobs:work'],
        app.variables,
      );
      const isLogged = () => (log + output.stdout + output.stderr).includes('failed for good');
      await until(async () => {
        const queue = await queueOf(observer);
        isOver = isLogged() && queue.every(({ state }) => state === 'failed');
        return isOver || child.signalCode;
      });
      log += output.stdout + output.stderr;
    }

    expect(await queueOf(observer)).toMatchObject([
      { state: 'failed', error: expect.stringContaining('its last try') },
    ]);
    expect(
      app
        .runs()
        .filter((run) => /crash|ended/.test(run))
        .sort(),
    ).toEqual(['a-ended', 'b-ended', 'c-ended', 'crash', 'crash', 'crash', 'd-ended']);
    expect(log.match(/The job note has failed for good/g)).toHaveLength(1);
  });
  await Promise.all(rounds);
});

test("in today's code, a job that is lost in its only attempt runs again under jobs.retryLost alone", async () => {
  const rounds = ['on', 'off'].map(async (setting) => {
    const outcomes = (await urls()).map(async (url) => {
      const app = quickToLose(url, { NOTE_ATTEMPTS: '1' });
      writeFiles(app.folder, { 'config/global.ini': `jobs.retryLost=${setting}` });
      const first = await startServer(app.folder, app.variables);
      await first.post('/work', { json: { notes: [{ text: 'once', seconds: 600 }] } });
      await until(() => app.runs().length > 0);
      first.child.kill('SIGKILL');

      const { output } = await startServer(app.folder, app.variables);
      await until(() => /is done|failed for good/.test(output.stdout + output.stderr));
      return app.runs().join();
    });
    return Promise.all(outcomes);
  });
  expect(await Promise.all(rounds)).toEqual([
    Array(2).fill('once,once,once-ended'),
    ['once', 'once'],
  ]);
});

test("in today's code, a schedule that hangs holds up nothing but itself", async () => {
  const rounds = (await urls()).map(async (url) => {
    const app = quickToLose(url, { HANGING_SCHEDULE: 'on' });
    const server = await startServer(app.folder, app.variables);
    await until(() =>
      (server.output.stdout + server.output.stderr).includes('waits for its last run'),
    );
    const notes = HEALTHY.map((text) => ({ text, seconds: 6 }));
    await server.post('/work', { json: { notes } });
    await until(async () => app.runs().length >= 9 && (await queueOf(server)).length === 1);
    expect(app.runs().filter((run) => run === 'hang')).toEqual(['hang']);
  });
  await Promise.all(rounds);
});

test("in today's code, jobs go on after a failover", async () => {
  const { url, failOver } = await withStandby();
  const app = quickToLose(url);
  const server = await startServer(app.folder, app.variables);
  const statuses = new Set<number>();
  const enqueue = (text: string, seconds?: number) =>
    until(async () => {
      const { status } = await server.post('/work', { json: { notes: [{ text, seconds }] } });
      return statuses.add(status) && status === 200;
    });

  await enqueue('during', 3);
  await until(() => app.runs().includes('during'));
  await failOver();
  await enqueue('after');
  await untilIdle(server);
  expect([...new Set(app.runs())].sort()).toEqual(['after', 'during', 'during-ended']);
  expect([...statuses].filter((status) => status !== 503)).toEqual([200]);
});
