import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { sql } from 'kysely';
import { presentHistory } from 'keelson/audit';
import { RecordCatalog } from 'keelson/resources';
import { fail } from '../database/start-database.js';
import { card, ManageCards, PAGE, startAudited, type Card } from './start-audited.js';

const OWNER = { id: 1 };

test('an addition, a change of fields and rows, and a deletion each give one entry', async () => {
  const { manage, entriesOf } = await startAudited();
  const [seenAt, lines] = [new Date('2027-01-02T03:04:05Z'), [{ text: 'x', pin: null }]];
  const { id } = await manage.add(OWNER, card());
  await manage.change(OWNER, id, { name: 'A' });
  await manage.change(OWNER, id, { name: 'B', seenAt, lines });
  await manage.remove(OWNER, id);

  expect(
    (await entriesOf()).map(({ action, subjectName, changes }) => [action, subjectName, changes]),
  ).toEqual([
    ['added', 'A', { name: { from: null, to: 'A' }, ownerId: { from: null, to: 1 } }],
    [
      'changed',
      'B',
      {
        name: { from: 'A', to: 'B' },
        seenAt: { from: null, to: seenAt },
        lines: { from: [], to: lines },
      },
    ],
    [
      'deleted',
      'B',
      {
        name: { from: 'B', to: null },
        ownerId: { from: 1, to: null },
        seenAt: { from: seenAt, to: null },
        lines: { from: lines, to: null },
      },
    ],
  ]);
});

test('a change that is refused or rolled back has no entry, and one without its entry is not stored', async () => {
  const { cards, database, entriesOf } = await startAudited();
  const stored = await cards.add(card());
  await expect(cards.add(card())).rejects.toThrow('another card');
  await expect(database.run(() => cards.remove(stored.id).then(fail))).rejects.toThrow('no');
  expect([await cards.remove(9), (await entriesOf()).length]).toEqual([false, 1]);

  await database.changeSchema((db) => db.schema.dropTable('keelson_audit_entries').execute());
  for (const write of [
    () => cards.add(card({ name: 'B' })),
    () => cards.update({ ...stored, name: 'C' }),
    () => cards.remove(stored.id),
  ])
    await expect(write()).rejects.toThrow('keelson_audit_entries');
  expect((await cards.list(PAGE)).items).toEqual([stored]);
});

test('writes at the same moment, from stale copies and by hand, form one chain', async () => {
  const { cards, entriesOf } = await startAudited();
  const stale = await cards.add(card());
  await Promise.all(
    Array.from({ length: 12 }, (_, n) =>
      n % 2 ? cards.rename(stale.id, `${n}`) : cards.update({ ...stale, name: `${n}` }, stale),
    ),
  );
  await cards.update(stale, stale);
  const names = (await entriesOf()).map(({ changes }) => changes.name);
  expect(names).toHaveLength(13);
  expect(names.slice(1).map(({ from }) => from)).toEqual(names.slice(0, -1).map(({ to }) => to));
  expect(names.at(-1)!.to).toBe((await cards.find(stale.id))!.name);
});

test('a write by hand sets updatedAt, if it changes something', async () => {
  const { cards, clock } = await startAudited();
  const { id, updatedAt } = await cards.add(card());
  clock.advance(1);
  await cards.rename(id, 'A');
  expect(await cards.find(id)).toMatchObject({ updatedAt });
  await cards.rename(id, 'B');
  expect(await cards.find(id)).toMatchObject({ updatedAt: clock.now() });
});

test('no secret is stored, and its change still shows', async () => {
  const { cards, trail, entriesOf } = await startAudited();
  const secrets = (n: number) => ({
    iban: `hunter${n}`,
    apiKey: `hunter${n}`,
    lines: [{ text: 'x', pin: `hunter${n}` }],
  });
  const stored = await cards.add(card({ name: 'smtp://me:hunter0@example.com', ...secrets(1) }));
  await cards.update({ ...stored, ...secrets(2) });
  const to = {
    user: { passwordHash: 'hunter3', shipping: 'air' },
    link: 'https://example.com/?token=hunter4',
  };
  await trail.record({
    action: 'sent',
    subject: 'cards',
    subjectId: 1,
    changes: { mail: { from: null, to }, iban: { from: null, to: 'hunter5' } },
  });

  const entries = await entriesOf();
  expect(JSON.stringify(entries)).not.toContain('hunter');
  const [masked, row] = [
    { from: '[redacted]', to: '[redacted]' },
    [{ text: 'x', pin: '[redacted]' }],
  ];
  expect(entries[1].changes).toEqual({
    iban: masked,
    apiKey: masked,
    lines: { from: row, to: row },
  });
  expect(entries[2].changes.mail.to).toMatchObject({ user: { shipping: 'air' } });
});

test('any text comes back as it was', async () => {
  const { trail } = await startAudited();
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('2027-03-01T09:30:00.000Z', '{"$date":"2027"}', '\0'),
  );
  const values = fc.sample(
    text.filter((each) => !/[@=]/.test(each)),
    { seed: 1, numRuns: 60 },
  );
  for (const to of values)
    await trail.record({
      action: 'said',
      subject: 'x',
      subjectId: 'a b',
      subjectName: to,
      changes: { text: { from: null, to } },
    });
  const { items } = await trail.history('x', 'a b', PAGE);
  expect(items.map(({ changes }) => changes.text.to).reverse()).toEqual(values);
});

test('the history follows the policy, also after the deletion, unless find() has rules of its own', async () => {
  const { app, cards, manage, database } = await startAudited();
  class Stricter extends ManageCards {
    override find(user: { id: number }, id: number) {
      return super.find(user, id);
    }
  }
  const stricter = new Stricter(cards, app.container.get(RecordCatalog), database);
  const totals = () =>
    Promise.all(
      (
        [
          [manage, 1],
          [manage, 2],
          [stricter, 1],
        ] as const
      ).map(([use, id]) =>
        use.history({ id }, 1, PAGE).then(
          ({ total }) => total,
          ({ code }) => code,
        ),
      ),
    );
  expect(await totals()).toEqual(Array(3).fill('card_not_found'));
  await cards.add(card());
  expect(await totals()).toEqual([1, 'card_not_found', 1]);
  await cards.remove(1);
  expect(await totals()).toEqual([2, 'card_not_found', 'card_not_found']);
});

test("the API's history shows no more than the record's presenter does", async () => {
  const { manage, trail } = await startAudited();
  await manage.add(
    OWNER,
    card({
      name: 'Private 1234',
      iban: 'x',
      seenAt: new Date(0),
      lines: [{ text: 'x', pin: null }],
    }),
  );
  const changes = { ownerId: { from: 1, to: 2 }, recipient: { from: null, to: 'Eva' } };
  await trail.record({ action: 'sent', subject: 'cards', subjectId: 1, changes });
  const present = ({ name, seenAt, lines }: Card) => ({
    name: name.slice(-4),
    seenAt: seenAt?.getUTCFullYear(),
    lines: lines.map(({ text }) => ({ text })),
  });

  const { items } = presentHistory(await manage.history(OWNER, 1, PAGE), present);
  expect(items.map((entry) => entry.changes)).toEqual([
    { recipient: { from: null, to: 'Eva' } },
    {
      name: { from: null, to: '1234' },
      seenAt: { from: null, to: 1970 },
      lines: { from: null, to: [{ text: 'x' }] },
    },
  ]);
});

test.each([
  ['sent', /give one object/],
  [{ action: 'sent', subject: 'cards' }, /subjectId must be text.*undefined/],
  [{ action: '', subject: 'cards', subjectId: 1 }, /action must be text/],
  [{ action: 'sent', subject: 'cards', subjectId: 1, data: {} }, /no field "data"/],
  [
    { action: 'sent', subject: 'cards', subjectId: 1, changes: { to: 'Eva' } },
    /changes.to must be \{ from, to \}/,
  ],
])('an entry that would lose something is refused (%#)', async (event, message) => {
  await expect((await startAudited()).trail.record(event as never)).rejects.toThrow(message);
});

test('the database refuses to change an entry', async () => {
  const { cards, database } = await startAudited();
  await cards.add(card());
  const update = sql`update keelson_audit_entries set user_id = 2`;
  await expect(database.changeSchema((db) => update.execute(db))).rejects.toThrow(
    'An audit entry cannot be changed.',
  );
});
