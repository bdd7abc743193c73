import { expect, test } from '@jest/globals';
import type { Kysely } from 'kysely';
import { fail, gate, startDatabase } from './start-database.js';

test('serializable work with retries keeps a rule that each transaction checks alone', async () => {
  const { database, add, all } = await startDatabase();
  const addIfEmpty = (text) =>
    database.run(async () => (await all()).length > 0 || add(text), {
      isolation: 'serializable',
      retries: 5,
    });
  await Promise.all(['a', 'b', 'c', 'd'].map(addIfEmpty));
  expect(await all()).toHaveLength(1);
});

test('a row can be locked with the same code on both engines', async () => {
  const { database, raw } = await startDatabase();
  await raw("insert into notes values ('0')");
  const count = () =>
    database.run(async () => {
      const notes = (database.query as Kysely<any>).selectFrom('notes').select('text');
      const { text } = await notes.forNoKeyUpdate().executeTakeFirstOrThrow();
      await notes.forUpdate().noWait().execute();
      await raw(`update notes set text = '${Number(text) + 1}'`);
    });
  await Promise.all([count(), count(), count()]);
  expect(await raw('select text from notes')).toEqual([{ text: '3' }]);
});

test('an error that is no conflict is not retried', async () => {
  const { database } = await startDatabase();
  let runs = 0;
  await expect(database.run(async () => ++runs && fail(), { retries: 3 })).rejects.toThrow('no');
  expect(runs).toBe(1);
});

test.each([{ isolation: 'serializable' }, { retries: 1 }] as const)(
  'a nested run with %j throws, and one that outlives the commit does not',
  async (options) => {
    const { database, add, all } = await startDatabase();
    const nested = () => database.run(() => add('a'), options);
    await expect(database.run(nested)).rejects.toThrow('Give them to the outermost run()');

    const { open, opened } = gate();
    const [later] = await database.run(async () => [opened.then(nested)]);
    open();
    await later;
    expect(await all()).toEqual(['a']);
  },
);

test.each([
  [{ isolationLevel: 'serializable' }, 'no option "isolationLevel"'],
  ['SERIALIZABLE', 'no option "SERIALIZABLE"'],
  [{ isolation: 'serializable; drop table notes' }, 'is not one of'],
  [{ retries: -1 }, 'Give a whole number'],
  [{ retries: Infinity }, 'Give a whole number'],
])('%j is refused before the work runs', async (options, message) => {
  const { database } = await startDatabase();
  await expect(database.run(fail, options as never)).rejects.toThrow(message);
});
