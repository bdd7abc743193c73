// A query within one of three organisations is compared with the same query in a database that holds that one alone.

import { expect, jest, test } from '@jest/globals';
import type { Kysely } from 'kysely';
import { Database } from 'keelson/database';
import {
  declareOrganisationTables,
  declareSharedTables,
  IsolationError,
  Organisations,
} from 'keelson/organisations';
import { startApp } from '../../../../../test/support/start-app.js';
import { RandomQuery, SCOPED } from './random-queries.js';
import { bindMigration } from './start-isolated.js';

jest.setTimeout(600_000);

const [SEED, COUNT] = [
  Number(process.env.QUERIES_SEED ?? 1),
  Number(process.env.QUERIES_COUNT ?? 600),
];
const OWN = 2;

function schemaOf(isAlone: boolean) {
  const columns = 'id integer primary key, ref integer, n integer, label text';
  const rows = (table: number) =>
    Array.from({ length: 18 }, (_, index) => [index + 1, (index % 3) + 1])
      .filter(([, organisation]) => !isAlone || organisation === OWN)
      // A label is in several organisations, and f is in the others alone.
      .map(
        ([id, organisation]) =>
          `(${id}, ${id % 5 === 0 ? 'null' : (id * 4 + table) % 18}, ${(id * (table + 3)) % 4}, '${(organisation === OWN ? 'abcdeh' : 'abcdfg')[Math.floor((id - 1) / 3)]}', ${organisation})`,
      );
  return [
    ...SCOPED.flatMap((table, index) => [
      `create table ${table} (${columns}, organisation_id integer not null ${isAlone ? `default ${OWN}, unique (label)` : ', unique (organisation_id, label), unique (organisation_id, id)'})`,
      `insert into ${table} values ${rows(index).join()}`,
    ]),
    `create table countries (${columns})`,
    "insert into countries values (1, 2, 0, 'x'), (2, 1, 1, 'y'), (3, 5, 3, 'z')",
  ].join(';');
}

async function startWorld(isAlone: boolean) {
  const { container } = await startApp({
    override(each) {
      (isAlone ? declareSharedTables : declareOrganisationTables)(each, ...SCOPED);
      bindMigration(each, schemaOf(isAlone));
    },
  });
  const [database, organisations] = [container.get(Database), container.get(Organisations)];
  const db = database.query as unknown as Kysely<any>;
  const rowsWhere = (operator: '=' | '<>') =>
    organisations.across(() =>
      Promise.all(
        SCOPED.map((table) =>
          db
            .selectFrom(table)
            .selectAll()
            .where('organisation_id', operator, OWN)
            .orderBy('id')
            .execute(),
        ),
      ),
    );

  /** Runs a seed's query, notes its result and every table, and takes it back. */
  const run = async (seed: number, { isScoped = !isAlone } = {}) => {
    const random = new RandomQuery(db, database.engine, seed);
    let [text, seen]: [string, any] = ['', undefined];
    const execute = () => {
      const query = random.build();
      text = query.sql;
      return db.executeQuery(query);
    };
    const failure = await database
      .run(async () => {
        const { rows, numAffectedRows } = await (isScoped
          ? organisations.within(OWN, execute)
          : organisations.across(execute));
        seen = {
          outcome: {
            rows: rows.map((row) => JSON.stringify(row)).sort(),
            changed: Number(numAffectedRows ?? 0),
            own: await rowsWhere('='),
            shared: await db.selectFrom('countries').selectAll().orderBy('id').execute(),
          },
          others: await rowsWhere('<>'),
        };
        throw new Error('Taken back');
      })
      .catch((error: Error) => error);
    return { random, text, error: seen ? undefined : failure, ...seen };
  };
  return { run, others: await rowsWhere('<>') };
}

test('a random query gives and changes what it would with one organisation alone, or is refused', async () => {
  const [shared, alone] = [await startWorld(false), await startWorld(true)];
  const counts = { same: 0, refused: 0, failedAlike: 0, wouldLeak: 0 };
  const shapes = new Set<string>();

  for (let index = 0; index < COUNT; index++) {
    const seed = Math.imul(SEED * 1_000_003 + index, 0x9e3779b1) >>> 0;
    const [actual, expected] = [await shared.run(seed), await alone.run(seed)];
    const { random, error, outcome, others } = actual;
    const about = { index, sql: expected.text };
    const isRefused =
      (error instanceof IsolationError && random.mayBeRefused) ||
      ((Database.isUniqueViolation(error) ||
        String(error).includes('Another organisation has the id')) &&
        random.takesForeignId);
    const hasFailedAlike = error && !(error instanceof IsolationError) && expected.error;
    if (isRefused) counts.refused++;
    else if (hasFailedAlike) counts.failedAlike++;
    if (isRefused || hasFailedAlike) continue;

    expect({ ...about, error }).toEqual(about);
    expect({ ...about, outcome, others }).toEqual({
      ...about,
      outcome: expected.outcome,
      others: shared.others,
    });
    counts.same++;
    for (const shape of random.shapes) shapes.add(shape);
    const unscoped = await shared.run(seed, { isScoped: false });
    if (JSON.stringify([unscoped.outcome, unscoped.others]) !== JSON.stringify([outcome, others]))
      counts.wouldLeak++;
  }

  if (process.env.QUERIES_COUNT) console.log(counts);
  // The comparison is worth something only if most queries ran, and would have differed without isolation.
  expect(counts.same).toBeGreaterThan(COUNT * 0.7);
  expect(counts.wouldLeak).toBeGreaterThan(COUNT * 0.4);
  expect(counts.refused).toBeGreaterThan(COUNT * 0.05);
  expect([...shapes]).toEqual(
    expect.arrayContaining([
      'left join',
      'cross join',
      'cte',
      'union',
      'aggregate',
      'exists',
      'raw or',
      'set subquery',
      'delete',
      'upsert by label',
      'raw around builder',
    ]),
  );
});
