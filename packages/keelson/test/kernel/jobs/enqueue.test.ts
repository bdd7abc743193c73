import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { injectable } from 'inversify';
import { encodePayload, Job, Jobs } from 'keelson/jobs';
import { Probe, startJobs } from './start-jobs.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';

class OrderDto {
  id = 7;
}
class Money {
  get cents() {
    return 1;
  }
}
const circle: Record<string, unknown> = {};
circle.self = circle;

test('what JSON can carry arrives as it was sent', async () => {
  const probe = new Probe();
  const app = await startJobs([probe]);
  const text = {
    z: 'NUL \0, half \ud83d, "quotes", $1 \\u0000',
    a: 1e21,
    ...JSON.parse('{"__proto__":1}'),
  };
  for (const payload of [
    undefined,
    null,
    0,
    '',
    [1, [null]],
    text,
    new OrderDto(),
    { gone: undefined },
  ]) {
    await app.jobs.enqueue(Probe, payload);
    await runJobs(app);
  }
  expect(probe.payloads).toEqual([undefined, null, 0, '', [1, [null]], text, { id: 7 }, {}]);
  expect(Object.keys(probe.payloads[5]!)).toEqual(['z', 'a', '__proto__']);
});

test.each([
  [{ at: new Date() }, 'payload.at is an instance of Date'],
  [{ ids: new Set([1]) }, 'payload.ids is an instance of Set'],
  [{ file: Buffer.from('a') }, 'payload.file is an instance of Buffer'],
  [{ user: Promise.resolve() }, 'payload.user is an instance of Promise'],
  [{ price: new (class Euro extends Money {})() }, 'payload.price is an instance of Euro'],
  [new Error('a'), 'payload is an instance of Error'],
  [{ id: 1n }, 'payload.id is a bigint'],
  [{ total: NaN }, 'payload.total is NaN'],
  [{ list: [1, undefined] }, 'payload.list.1 is undefined'],
  [{ toJSON: () => 1 }, 'payload.toJSON is a function'],
  [circle, 'payload.self leads in a circle'],
  ['é'.repeat(524_288), 'its payload has 1048578 bytes, and jobs.payloadBytes allows 1048576'],
])('payload %# is refused', (payload, reason) => {
  expect(() => encodePayload('Probe', payload, 1_048_576)).toThrow(
    `The job Probe was not enqueued: ${reason}`,
  );
});

test('a payload is either refused or comes back equal', () => {
  const values = fc.anything({
    withDate: true,
    withMap: true,
    withSet: true,
    withBigInt: true,
    withBoxedValues: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(values, (value) => {
      let json;
      try {
        json = encodePayload('Probe', [value], Infinity);
      } catch (error) {
        return String(error).includes('which JSON cannot carry');
      }
      return equal(JSON.parse(json!)[0], value);
    }),
    { seed: 16, numRuns: 2000 },
  );
  expect(equal({ a: [1] }, { a: ['1'] })).toBe(false);
});

function equal(a: any, b: any): boolean {
  if (!a || !b || typeof a !== 'object') return a === b;
  const kindOf = (value: unknown) => Object.prototype.toString.call(value);
  return (
    kindOf(a) === kindOf(b) &&
    Object.keys({ ...a, ...b }).every((key) =>
      b[key] === undefined ? !Object.hasOwn(a, key) : equal(a[key], b[key]),
    )
  );
}

test('a mistaken call is refused, and stores nothing', async () => {
  const { jobs, queue } = await startJobs([new Probe()], { config: { 'jobs.payloadBytes': 10 } });
  await expect(jobs.enqueue(class Unbound extends Probe {})).rejects.toThrow(
    'container.bind(Job).to(Unbound)',
  );
  await expect(jobs.enqueue('test:probe' as never)).rejects.toThrow("takes a job's class");
  await expect(jobs.enqueue(Probe, 'over ten bytes')).rejects.toThrow('allows 10');
  for (const delaySeconds of [NaN, Infinity, Date.now()])
    await expect(jobs.enqueue(Probe, 1, { delaySeconds })).rejects.toThrow(
      `delaySeconds is ${delaySeconds}`,
    );
  expect(await queue.list()).toEqual([]);
});

test('a job may inject Jobs, and enqueue itself', async () => {
  @injectable()
  class Countdown extends Job<number> {
    readonly name = 'begin';
    constructor(private readonly jobs: Jobs) {
      super();
    }
    async run(left: number) {
      if (left > 0) await this.jobs.enqueue(Countdown, left - 1, { delaySeconds: -1 });
    }
  }
  const app = await startJobs([], { override: (container) => container.bind(Job).to(Countdown) });
  await app.jobs.enqueue(Countdown, 2);
  expect(await runJobs(app)).toEqual(['begin', 'begin', 'begin']);
});

test.each([
  [{ name: 'test:probe' }, 'it has the name "test:probe", as Probe does'],
  [{ name: "it's" }, 'its name is "it\'s"'],
  [{ name: undefined }, 'its name is "undefined"'],
  [{ attempts: 0 }, 'attempts is 0'],
  [{ retrySeconds: -1 }, 'retrySeconds is -1'],
  [{ timeoutSeconds: Infinity }, 'timeoutSeconds is Infinity'],
  [{ schedule: '0 3 * *' }, 'it needs five fields'],
  [{ schedule: '' }, 'it needs five fields'],
  [{ schedule: '2030-01-01T00:00:00' }, 'it needs five fields'],
  [{ schedule: '0 25 * * *' }, 'Invalid value for hour: 25'],
  [{ schedule: '0 0 30 2 *' }, 'no day has that date'],
  [{ schedule: '@daily', timeZone: 'Europe/Bern' }, 'Invalid time zone specified: Europe/Bern'],
  [{ schedule: '@daily', timezone: 'Europe/Berlin' }, '"timezone" would have no effect'],
  [{ cron: '@daily' }, '"cron" would have no effect'],
])('a job with %j stops the start', async (fields, reason) => {
  class Second extends Probe {}
  const start = startJobs([new Probe(), new Second(undefined, { name: 'second', ...fields })]);
  await expect(start).rejects.toThrow(/^The job Second: /);
  await expect(start).rejects.toThrow(reason);
});

test('a job whose dependency has no binding stops the start', async () => {
  abstract class Printer {}
  @injectable()
  class Print extends Job {
    readonly name = 'print';
    constructor(readonly printer: Printer) {
      super();
    }
    run() {}
  }
  await expect(
    startJobs([], { override: (container) => container.bind(Job).to(Print) }),
  ).rejects.toThrow('Print needs Printer, which has no binding');
});

test('a setting out of range stops the start', async () => {
  await expect(startJobs([], { config: { 'jobs.concurrency': 0 } })).rejects.toThrow(
    '"jobs.concurrency" is 0',
  );
});
