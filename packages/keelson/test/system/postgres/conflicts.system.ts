import { expect, test } from '@jest/globals';
import { DatabaseUnavailable } from 'keelson/database';
import { Problems } from 'keelson';
import { gate, startDatabase } from '../../kernel/database/start-database.js';
import { emptyPostgres } from '../support/postgres.js';

/** Runs two transactions that each do their first step before either does its second. */
async function crossing(steps: (own: string, other: string) => string[], options = {}) {
  const { app, database, raw } = await startDatabase({
    config: { 'database.url': await emptyPostgres() },
  });
  await raw(`insert into notes values ('a'), ('b')`);
  const gates = { a: gate(), b: gate() };
  let runs = 0;
  const run = (own, other) =>
    database.run(async () => {
      runs++;
      const [first, second] = steps(own, other);
      await raw(first);
      gates[own].open();
      await gates[other].opened;
      await database.run(() => raw(second));
    }, options);
  const results = await Promise.allSettled([run('a', 'b'), run('b', 'a')]);
  const errors = results.flatMap((result) => (result.status === 'rejected' ? result.reason : []));
  return { app, errors, runs };
}

const lock = (text) => `select from notes where text = '${text}' for update`;
const CONFLICTS = [
  ['40P01', (own, other) => [lock(own), lock(other)], {}],
  [
    '40001',
    (own) => ['select count(*) from notes', `insert into notes values ('${own}2')`],
    { isolation: 'serializable' },
  ],
] as const;

test.each(CONFLICTS)('the loser of a conflict %s gets 503', async (code, steps, options) => {
  const { app, errors } = await crossing(steps, options);
  expect(errors).toEqual([expect.any(DatabaseUnavailable)]);
  expect(errors[0].code).toBe(code);
  expect(app.container.get(Problems).describe(errors[0], '').status).toBe(503);
});

test.each(CONFLICTS)('with retries, the loser of %s runs again', async (_, steps, options) => {
  const { errors, runs } = await crossing(steps, { ...options, retries: 5 });
  expect(errors).toEqual([]);
  expect(runs).toBeGreaterThan(2);
});
