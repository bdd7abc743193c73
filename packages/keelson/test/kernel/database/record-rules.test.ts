// What a team's own rules use: findAll, change, nextNumber, transition, and the hooks of the use cases.

import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { KyselyRepository } from 'keelson/database';
import { column, InMemoryRepository, InMemoryTables } from 'keelson/resources';
import {
  GuardedRecords,
  OpenRecords,
  RecordCatalog,
  RecordForbidden,
  RecordNotFound,
} from 'keelson/resources/application';
import { startIsolated } from '../organisations/start-isolated.js';
import { fail, startDatabase } from './start-database.js';

type Fields = { text: string | null; count: number };
type Ticket = Fields & { id: number };
const columns = { text: column.string('text').optional(), count: column.integer('count') };
const TABLE = { name: 'tickets', one: 'ticket', search: [], columns };
const clock = { now: () => new Date() };

class Stored extends KyselyRepository<Ticket, Fields> {}
class InMemory extends InMemoryRepository<Ticket, Fields> {}

async function start(where = 'a table') {
  const { app, database, raw } = await startDatabase();
  const id = database.engine === 'sqlite' ? 'integer primary key' : 'serial primary key';
  await raw(`create table tickets (id ${id}, text text unique, count integer)`);
  const tickets =
    where === 'a table'
      ? new Stored(database, clock, TABLE)
      : new InMemory(new InMemoryTables(), clock, TABLE);
  const add = (text: string | null, count = 0) => tickets.add({ text, count });
  return { app, database, tickets, add };
}

describe.each(['a table', 'memory'])('in %s', (where) => {
  test('findAll gives every match, however many', async () => {
    const { database, tickets, add } = await start(where);
    await database.run(async () => {
      for (let count = 1; count <= 503; count++) await add(count === 2 ? 'two' : null, count);
    });
    const counts = async (filter: object) =>
      (await tickets.findAll(filter)).map(({ count }) => count);
    expect(await counts({ text: 'two' })).toEqual([2]);
    expect(await counts({ text: null, count: { to: 3 } })).toEqual([1, 3]);
    expect((await counts({ text: null })).slice(499)).toEqual([501, 502, 503]);
    expect(await counts({ text: 'none' })).toEqual([]);
    await expect(counts({ text: undefined })).rejects.toThrow('undefined for "text"');
    await expect(counts({ count: { from: 1, to: undefined } })).rejects.toThrow(
      'undefined for "count.to"',
    );
    await expect(counts({ count: { lt: 3 } })).rejects.toThrow('"count.lt". A range has only');
  });

  test('changes of one moment all hold', async () => {
    const { tickets, add } = await start(where);
    const { id } = await add('a');
    const raise = () => tickets.change(id, async ({ count }) => sleep(2, { count: count + 1 }));
    await Promise.all([raise(), raise(), raise()]);
    expect(await tickets.change(id, () => ({ text: undefined }))).toEqual({
      id,
      text: 'a',
      count: 3,
    });
    await expect(tickets.change(99, () => ({}))).rejects.toThrow(RecordNotFound);
  });

  test('a change in place is stored, and leaves no trace if it fails', async () => {
    const { tickets, add } = await start(where);
    const { id } = await add('a');
    await tickets.change(id, (ticket) => Object.assign(ticket, { text: 'b' }));
    await tickets.change(id, (ticket) => void (ticket.count = 5) as never);
    await expect(tickets.change(id, (ticket) => ((ticket.count = 9), fail()))).rejects.toThrow(
      'no',
    );
    expect(await tickets.find(id)).toEqual({ id, text: 'b', count: 5 });
  });

  test('a change may make another', async () => {
    const { tickets, add } = await start(where);
    const [first, second] = [await add('a'), await add('b')];
    await tickets.change(first.id, async () => ({
      count: (await tickets.change(second.id, () => ({ count: 7 }))).count,
    }));
    expect(await tickets.findAll({ count: 7 })).toHaveLength(2);
  });

  test('numbers have no gap and no twin, though some changes fail and all come at once', async () => {
    const { tickets, add } = await start(where);
    const ids: number[] = [];
    for (let count = 0; count < 8; count++) ids.push((await add(null)).id);
    await Promise.allSettled(
      ids.map((id) =>
        tickets.change(id, async () => {
          const text = await tickets.nextNumber('text', '27-', 2);
          await sleep(2);
          return id % 3 === 0 ? fail() : { text };
        }),
      ),
    );
    const texts = (await tickets.findAll({})).flatMap(({ text }) => text ?? []);
    expect(texts.sort()).toEqual(['27-01', '27-02', '27-03', '27-04', '27-05', '27-06']);
  });

  test('a number follows the highest of its prefix, and passes over other text', async () => {
    const { database, tickets, add } = await start(where);
    for (const text of ['Ä%9999', 'Ä%10000', 'Ä%20000x', 'Ä%', 'ä%50000', 'Äx60000', '7'])
      await add(text);
    const next = (prefix?: string) => database.run(() => tickets.nextNumber('text', prefix));
    expect([await next('Ä%'), await next('B'), await next()]).toEqual(['Ä%10001', 'B0001', '0008']);
    await expect(database.run(() => tickets.nextNumber('count'))).rejects.toThrow('a string field');
  });
});

test('a number is refused outside a transaction', async () => {
  await expect((await start()).tickets.nextNumber('text')).rejects.toThrow('in the transaction');
});

test('each organisation has numbers of its own', async () => {
  const { database, organisations, db } = await startIsolated();
  const notes = new Stored(database, clock, { ...TABLE, name: 'notes' });
  await organisations.within(1, () => db.updateTable('notes').set({ text: '0041' }).execute());
  const next = (id: number) =>
    organisations.within(id, () => database.run(() => notes.nextNumber('text')));
  expect([await next(1), await next(2)]).toEqual(['0042', '0001']);
});

test('beforeSave fills fields in for check, and a failure of afterSave or afterRemove takes the write back', async () => {
  const { app, database, tickets } = await start();
  const seen: unknown[] = [];
  class ManageTickets extends OpenRecords<Ticket, Fields> {
    protected override beforeSave({ text }: Fields) {
      return { count: text?.length ?? 0 };
    }
    protected override check({ count }: Fields, stored?: Ticket) {
      seen.push(['check', count, stored?.count]);
    }
    protected override afterSave({ id, text }: Ticket, stored?: Ticket) {
      seen.push(['saved', id, stored?.text]);
      if (text === 'bad') fail();
    }
    protected override afterRemove({ text }: Ticket) {
      if (text === 'kept') fail();
    }
  }
  const manage = new ManageTickets(tickets, app.container.get(RecordCatalog), database);

  expect(await manage.add({ text: 'a', count: 99 })).toEqual({ id: 1, text: 'a', count: 1 });
  await manage.change(1, { text: 'kept' });
  expect(seen).toEqual([
    ['check', 1, undefined],
    ['saved', 1, undefined],
    ['check', 4, 1],
    ['saved', 1, 'a'],
  ]);
  await expect(manage.change(1, { text: 'bad' })).rejects.toThrow('no');
  await expect(manage.add({ text: 'bad', count: 0 })).rejects.toThrow('no');
  await expect(manage.remove(1)).rejects.toThrow('no');
  expect(await tickets.findAll({})).toEqual([{ id: 1, text: 'kept', count: 4 }]);
});

describe('a transition', () => {
  /** A user sees the tickets with their own count, and may write drafts. */
  async function startGuarded() {
    const { app, database, tickets, add } = await start();
    const saved: unknown[] = [];
    class ManageTickets extends GuardedRecords<Ticket, Fields, { count: number }> {
      protected override afterSave({ text }: Ticket, stored?: Ticket) {
        saved.push([stored?.text, text]);
        if (text === 'bad') fail();
      }
    }
    const policy = {
      visibleTo: (user: { count: number }) => user,
      mayWrite: (_: unknown, { text }: Fields) => text === 'draft',
    };
    const manage = new ManageTickets(tickets, policy, app.container.get(RecordCatalog), database);
    await add('draft', 1);
    const move = (text: string, options = {}, user = { count: 1 }) =>
      manage.transition(user, 1, () => sleep(2, { text }), options);
    return { move, saved, text: async () => (await tickets.find(1))!.text };
  }

  test('leads to a state that the policy would refuse, once, and runs the hooks', async () => {
    const { move, saved } = await startGuarded();
    const outcomes = await Promise.allSettled([move('sent'), move('sent')]);
    expect(outcomes.sort((a, b) => a.status.localeCompare(b.status))).toMatchObject([
      { value: { id: 1, text: 'sent' } },
      { reason: { constructor: RecordForbidden } },
    ]);
    expect(saved).toEqual([['draft', 'sent']]);
  });

  test('does not find a hidden record, whatever allowedIf says', async () => {
    const { move, text } = await startGuarded();
    const options = { allowedIf: () => true, precondition: fail };
    await expect(move('sent', options, { count: 2 })).rejects.toThrow(RecordNotFound);
    expect(await text()).toBe('draft');
  });

  test('asks its precondition, and then allowedIf in place of mayWrite', async () => {
    const { move, text } = await startGuarded();
    await expect(move('sent', { allowedIf: async () => false })).rejects.toThrow(RecordForbidden);
    await move('sent');
    await expect(move('paid', { precondition: async () => fail() })).rejects.toThrow(/^no$/);
    await move('paid', { allowedIf: (ticket: Ticket) => ticket.text === 'sent' });
    expect(await text()).toBe('paid');
  });

  test('is taken back if a hook fails', async () => {
    const { move, text } = await startGuarded();
    await expect(move('bad')).rejects.toThrow(/^no$/);
    expect(await text()).toBe('draft');
  });
});
