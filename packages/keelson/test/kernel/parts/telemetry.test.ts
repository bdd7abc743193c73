import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { sql } from 'kysely';
import { Database, QueryObserver } from 'keelson/database';
import { withoutValues } from 'keelson/telemetry/queries';
import { startApp } from '../../../../../test/support/start-app.js';

test.each([
  [
    `select "a1", b2 from "it's" where c = $1 and d = ?`,
    `select "a1", b2 from "it's" where c = $1 and d = ?`,
  ],
  [`where a = 'it''s' and b in (12, -3.5e7, 0xFF)`, 'where a = ? and b in (?, -?, ?)'],
  [String.raw`select E'a\'b', 'c\', 'd'`, 'select ?, ?, ?'],
  ['select $$a$b$$, $x$ $$ $x$ from t', 'select ?, ? from t'],
  ["select a -- it's 1\nfrom t /* b /* c */ d */ x", 'select a  \nfrom t   x'],
  ["select 'never closed", 'select ?'],
])('%s is shown as %s', (text, shown) => {
  expect(withoutValues(text)).toBe(shown);
});

test('no text survives as a literal, however long it is and whatever it holds', () => {
  const pieces = fc.array(
    fc.constantFrom('HUSH', "'", '"', '\\', '$$', '--', '/*', '*/', '\n', 'e', 'x'.repeat(700)),
  );
  fc.assert(
    fc.property(pieces, pieces, (...texts) => {
      const [plain, other] = texts.map((text) => text.join('').replaceAll("'", "''"));
      const shown = withoutValues(`select '${plain}', e'${other.replaceAll('\\', '\\\\')}' from t`);
      expect(shown).not.toContain('HUSH');
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('an observer sees each query once, in a transaction and as a stream too', async () => {
  const seen: string[] = [];
  const observer: QueryObserver = { observe: (_, text, run) => (seen.push(text), run()) };
  const { container } = await startApp({
    override: (each) => each.bind(QueryObserver).toConstantValue(observer),
  });
  const database = container.get(Database);
  seen.length = 0;

  await database.run(() => database.run(() => sql`select 1`.execute(database.query)));
  const names: unknown[] = [];
  for await (const row of database.query
    .selectFrom(sql<{ a: number }>`(select 1 as a union select 2)`.as('t'))
    .select('a')
    .stream(1))
    names.push(row.a);
  expect([names, seen.filter((text) => text.startsWith('select'))]).toEqual([
    [1, 2],
    ['select 1', expect.stringContaining('union')],
  ]);
});

test.each([
  [{ 'telemetry.endpoint': 'collector:4318' }, "a collector's address"],
  [{ 'telemetry.endpoint': 'http://127.0.0.1:4318/v1/traces' }, 'without /v1/traces'],
  [{ 'telemetry.metricsPort': 3000, 'http.port': 3000 }, 'is the public port'],
])('%j stops the start', async (config, message) => {
  await expect(startApp({ config })).rejects.toThrow(message);
});
