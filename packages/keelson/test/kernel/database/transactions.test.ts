import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { sql, type Kysely } from 'kysely';
import { fail, gate, startDatabase } from './start-database.js';

const ROLLED_BACK = 'a transaction that has been rolled back';

describe('work that outlives a transaction', () => {
  test.each(['a query', 'a kept Kysely', 'a nested run'])(
    'throws after a rollback: %s',
    async (kind) => {
      const { database, add, all } = await startDatabase();
      const { open, opened } = gate();
      let late: Promise<unknown> | undefined;
      const failing = database.run(async () => {
        const kept = database.query;
        await add('early');
        late = opened.then((): Promise<unknown> => {
          if (kind === 'a kept Kysely') return sql`insert into notes values ('x')`.execute(kept);
          return kind === 'a query' ? add('late') : database.run(() => add('late'));
        });
        await Promise.all([late, Promise.resolve().then(fail)]);
      });
      await expect(failing).rejects.toThrow('no');
      open();
      await expect(late).rejects.toThrow(ROLLED_BACK);
      expect(await all()).toEqual([]);
    },
  );

  test('goes on by itself after a commit', async () => {
    const { database, add, all } = await startDatabase();
    const { open, opened } = gate();
    let late: Promise<unknown> | undefined;
    await database.run(async () => {
      late = opened.then(() => add('alone')).then(() => database.run(() => add('x').then(fail)));
    });
    open();
    await expect(late).rejects.toThrow('no');
    expect(await all()).toEqual(['alone']);
  });

  test('is free of it when detached', async () => {
    const { database, add, all } = await startDatabase();
    const { open, opened } = gate();
    let late: Promise<unknown> | undefined;
    const failing = database.run(async () => {
      late = database.detached(() => opened.then(() => add('late')));
      fail();
    });
    await expect(failing).rejects.toThrow('no');
    open();
    await late;
    expect(await all()).toEqual(['late']);
  });
});

test('a query that was built before the transaction joins it', async () => {
  const { database, all } = await startDatabase();
  const insert = (database.query as Kysely<any>).insertInto('notes').values({ text: 'a' });
  await expect(database.run(() => insert.execute().then(fail))).rejects.toThrow('no');
  expect(await all()).toEqual([]);
});

test('a query that nobody awaited is stored by the time of the commit', async () => {
  const { database, add, all } = await startDatabase();
  let isStored = false;
  await database.run(async () => void add('a').then(() => (isStored = true)));
  expect([isStored, await all()]).toEqual([true, ['a']]);
});

test('runWithoutTimeout takes in repositories, and joins an outer transaction', async () => {
  const { database, add, all } = await startDatabase();
  await expect(database.runWithoutTimeout(() => add('a').then(fail))).rejects.toThrow('no');
  await expect(
    database.run(() => database.runWithoutTimeout(() => add('b')).then(fail)),
  ).rejects.toThrow('no');
  expect(await all()).toEqual([]);
});

describe('a nested run', () => {
  test('that fails takes back its own writes, and the outer one may go on', async () => {
    const { database, add, all } = await startDatabase();
    await database.run(async () => {
      await add('a');
      await database.run(() => add('b').then(fail)).catch(() => {});
      await database.run(() => add('c').then(() => add('a'))).catch(() => {});
      await add('d');
    });
    expect(await all()).toEqual(['a', 'd']);
  });

  test('that fails after writing beside another branch fails the whole', async () => {
    const { database, add, all } = await startDatabase();
    const outer = database.run(() =>
      Promise.allSettled([database.run(() => add('a').then(fail)), database.run(() => add('b'))]),
    );
    await expect(outer).rejects.toThrow('cannot be taken back alone');
    expect(await all()).toEqual([]);
  });

  test('that fails beside another branch before it has written harms nothing', async () => {
    const { database, add, all } = await startDatabase();
    const read = () => (database.query as Kysely<any>).selectFrom('notes').selectAll().execute();
    await database.run(() =>
      Promise.allSettled([database.run(() => read().then(fail)), database.run(() => add('b'))]),
    );
    expect(await all()).toEqual(['b']);
  });

  test('that nobody awaited is not cut in two by the commit', async () => {
    const { database, add, all } = await startDatabase();
    await database.run(async () => {
      void database.run(() => add('a').then(() => sleep(30).then(fail))).catch(() => {});
    });
    expect(await all()).toEqual([]);
  });

  test('that never ends fails the outer one', async () => {
    const { database, add, all } = await startDatabase({
      config: { 'database.timeoutSeconds': 1 },
    });
    const outer = database.run(async () => {
      await add('a');
      void database.run(() => gate().opened);
    });
    await expect(outer).rejects.toThrow('outlasted the one around it');
    expect(await all()).toEqual([]);
  });
});

test('whatever the nesting and branching, just the writes of runs that resolved are stored', async () => {
  const { database, raw, add, all } = await startDatabase();
  const { plan } = fc.letrec<{ plan: any }>((tie) => ({
    plan: fc.record({
      isParallel: fc.boolean(),
      fails: fc.nat(3).map((number) => number === 0),
      steps: fc.array(fc.oneof({ maxDepth: 3 }, fc.constant('write'), tie('plan')), {
        maxLength: 3,
      }),
    }),
  }));
  let count = 0;
  const perform = ({ isParallel, fails, steps }): Promise<string[]> =>
    database.run(async () => {
      const take = (step): Promise<string[]> => {
        const text = String(count++);
        return step === 'write' ? add(text).then(() => [text]) : perform(step).catch(() => []);
      };
      const written: string[][] = [];
      if (isParallel) written.push(...(await Promise.all((steps as unknown[]).map(take))));
      else for (const step of steps) written.push(await take(step));
      return fails ? fail() : written.flat();
    });

  await fc.assert(
    fc.asyncProperty(plan, async (each) => {
      await raw('delete from notes');
      const acknowledged = await perform(each).catch(() => []);
      expect(new Set(await all())).toEqual(new Set(acknowledged));
    }),
    { seed: 11, numRuns: 200 },
  );
});

describe('SQL that controls the transaction', () => {
  test.each(['begin', "begin; insert into notes values ('x')", 'begin; nonsense'])(
    'cannot leave one open for other requests: %s',
    async (text) => {
      const { raw, add, all, database } = await startDatabase();
      await expect(raw(text)).rejects.toThrow(/left it open|syntax error/);
      await add('a');
      await expect(database.run(() => add('b').then(fail))).rejects.toThrow('no');
      expect(await all()).toEqual(['a']);
    },
  );

  test('cannot commit a run halfway', async () => {
    const { database, raw, add, all } = await startDatabase();
    const work = () => add('a').then(() => raw('COMMIT').catch(() => {}));
    await expect(database.run(work)).rejects.toThrow('SQL must not end the transaction');
    expect(await all()).toEqual([]);
  });

  test('works on a connection of its own, and with savepoints', async () => {
    const { database, all } = await startDatabase();
    await database.query.connection().execute(async (db) => {
      for (const text of ['begin', "insert into notes values ('a')", 'rollback'])
        await sql.raw(text).execute(db);
    });
    const transaction = await database.query.startTransaction().execute();
    await sql`insert into notes values ('b')`.execute(transaction);
    const saved = await transaction.savepoint('point').execute();
    await sql`insert into notes values ('c')`.execute(saved);
    await saved.rollbackToSavepoint('point').execute();
    await transaction.commit().execute();
    expect(await all()).toEqual(['b']);
  });
});

test('a commit that is refused stores nothing, and the connection serves on', async () => {
  const { database, raw, add, all } = await startDatabase();
  await raw('create table links (text text references notes (text) deferrable initially deferred)');
  const work = () => add('a').then(() => raw("insert into links values ('none')"));
  await expect(database.run(work)).rejects.toThrow(/foreign key/i);
  await add('b');
  expect(await all()).toEqual(['b']);
});

test('a closed database refuses, and does not open again', async () => {
  const { database, add } = await startDatabase();
  await database.close();
  await expect(add('a')).rejects.toMatchObject({
    cause: { message: 'The database has been closed.' },
  });
});
