import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Database } from 'keelson/database';
import { CronSchedule, JobQueue, JobRegistry, Scheduler } from 'keelson/jobs';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { Probe, startJobs } from './start-jobs.js';
import { FixedClock } from '../../../../../test/support/fixed-clock.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';

/** When it fires in the hours after `start`, for a worker that looks every few minutes. */
function firings(expression: string, zone: string, start: string, hours = 6, stepMinutes = 5) {
  const schedule = new CronSchedule(expression, zone);
  const times = [Date.parse(start)];
  for (let now = times[0] + 400; now < times[0] + hours * 3_600_000; now += stepMinutes * 60_000)
    if (schedule.isDue(times.at(-1)!, now)) times.push(now);
  return times.slice(1).map((time) => new Date(time).toISOString().slice(11, 16));
}

// Berlin's clocks go from 2 to 3 on 28 March 2027, and from 3 to 2 on 31 October, both at 01:00 UTC.
const [SPRING, AUTUMN] = ['2027-03-27T22:10Z', '2027-10-30T22:10Z'];

test.each([
  ['30 2 * * *', 'Europe/Berlin', SPRING, '01:00'],
  ['30 2 * * *', 'Europe/Berlin', AUTUMN, '00:30'],
  ['0 2,3 * * *', 'Europe/Berlin', AUTUMN, '00:00 02:00'],
  ['*/30 2 * * *', 'Europe/Berlin', SPRING, '01:00'],
  ['*/30 2 * * *', 'Europe/Berlin', AUTUMN, '00:00 00:30'],
  ['0 * * * *', 'Europe/Berlin', SPRING, '23:00 00:00 01:00 02:00 03:00 04:00'],
  ['@hourly', 'Europe/Berlin', AUTUMN, '23:00 00:00 01:00 02:00 03:00 04:00'],
  ['0 0 * * * *', 'Europe/Berlin', AUTUMN, '23:00 00:00 01:00 02:00 03:00 04:00'],
  ['0 * * * SAT', 'Europe/Berlin', '2027-10-30T21:00Z', ''],
  ['@daily', 'America/Santiago', '2027-09-05T01:00Z', '04:00'],
  ['45 23 * * *', 'America/Santiago', '2027-04-04T01:00Z', '02:45'],
  ['15 2 * * *', 'Australia/Lord_Howe', '2027-10-02T13:00Z', '15:30'],
  [' 0  3 * * * ', 'Asia/Kathmandu', '2027-01-01T20:00Z', '21:15'],
  ['0 3 * * *', 'UTC', AUTUMN, '03:00'],
])('%s in %s from %s fires at %s', (expression, zone, start, expected) => {
  expect(firings(expression, zone, start).join(' ')).toBe(expected);
});

test('a daily time fires once a day around any change of the clocks', () => {
  const changes = [
    ['Europe/Berlin', '2027-03-27T11:00Z'],
    ['Europe/Berlin', '2027-10-30T10:00Z'],
    ['America/Santiago', '2027-09-04T16:00Z'],
    ['America/Santiago', '2027-04-03T15:00Z'],
    ['Australia/Lord_Howe', '2027-04-03T01:00Z'],
  ];
  const counts = fc
    .sample(
      fc.tuple(fc.constantFrom(...changes), fc.nat(59), fc.constantFrom(22, 23, 0, 1, 2, 3)),
      { seed: 16, numRuns: 60 },
    )
    .map(
      ([[zone, noon], minute, hour]) =>
        firings(`${minute} ${hour} * * *`, zone, noon, 48, 13).length,
    );
  expect([...new Set(counts)]).toEqual([2]);
});

async function scheduled(schedule: string, fields = {}, config = {}) {
  const clock = new FixedClock(new Date('2027-01-01T12:00Z'));
  const probe = new Probe(undefined, { schedule, ...fields });
  const app = await startJobs([probe], {
    config,
    override: (container) => container.rebind(Clock).toConstantValue(clock),
  });
  const { container } = app;
  const instance = (expression = schedule) =>
    new Scheduler(
      {
        all: async () => [new Probe(undefined, { schedule: expression })],
      } as unknown as JobRegistry,
      container.get(JobQueue),
      container.get(Database),
      clock,
    );
  return { app, clock, probe, instance };
}

test('a schedule waits for its time, and times that were missed fire as one', async () => {
  const { app, clock, probe, instance } = await scheduled('0 3 * * *');
  expect(await runJobs(app)).toEqual([]);
  clock.advance(3 * 24 * 60);
  await instance().fireDue();
  await runJobs(app);
  expect(probe.payloads).toEqual([{}]);
});

test('instances that look at the same moment fire once', async () => {
  const { app, clock, instance } = await scheduled('0 * * * *');
  const instances = [instance(), instance(), instance()];
  for (let hour = 0; hour < 4; hour++, clock.advance(60))
    await Promise.all(instances.map((each) => each.fireDue()));
  expect(await app.queue.list()).toHaveLength(3);
});

test('a changed schedule has missed nothing, and does not fire beside the old one', async () => {
  const { app, clock, instance } = await scheduled('0 15 * * *');
  const [older, newer] = [instance(), instance('0 13,15 * * *')];
  await older.fireDue();
  clock.advance(120);
  await newer.fireDue();
  expect(await app.queue.list()).toEqual([]);

  clock.advance(60);
  await newer.fireDue();
  await older.fireDue();
  expect(await app.queue.list()).toHaveLength(1);
});

test('the first runJobs fires a schedule whose time has come since the start', async () => {
  const { app, clock } = await scheduled('0 3 * * *');
  clock.advance(24 * 60);
  expect(await runJobs(app)).toEqual(['test:probe']);
});

test.each([
  [true, undefined, 1],
  [true, true, 3],
  [false, undefined, 3],
  [false, false, 1],
])(
  'with serialSchedules %s and allowOverlap %s, three firings make %i jobs',
  async (serial, allowOverlap, count) => {
    const { app, clock } = await scheduled(
      '* * * * *',
      { allowOverlap },
      { 'jobs.serialSchedules': serial },
    );
    for (let minute = 0; minute < 3; minute++) {
      clock.advance(1);
      await app.container.get(Scheduler).fireDue();
      await app.queue.claim('test:probe', 1);
    }
    expect(await app.queue.list()).toHaveLength(count);
  },
);

test("a firing waits out the last one's retries and then runs, whatever is queued for later", async () => {
  const { app, clock } = await scheduled('* * * * *');
  await app.jobs.enqueue(Probe, 'next month', { delaySeconds: 2_600_000 });
  clock.advance(1);
  await app.container.get(Scheduler).fireDue();
  await app.queue.postpone((await app.queue.claim('test:probe', 1))[0], 'no', 600);

  clock.advance(5);
  expect(await runJobs(app)).toEqual([]);
  expect(await runJobs(app, { afterSeconds: 600 })).toEqual(['test:probe']);
  expect(await runJobs(app)).toEqual(['test:probe']);
  expect(await runJobs(app)).toEqual([]);
});
