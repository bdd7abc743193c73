import { expect, jest, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { actAs } from '../../../../../test/support/act-as.js';
import { startCsv } from './start-csv.js';

const EXPORT = '/api/items/export';
const TIMES = /\d{4}-\d\d-\d\d[T ][\d:.]+Z?(?=\r\n)/g;
const FULL = {
  name: 'Büro; "big"',
  price: '-1299.50',
  stock: -5,
  isActive: false,
  due: '2027-03-01',
  seenAt: new Date('2027-07-01T12:30:00Z'),
  state: 'on_sale',
  notes: '=SUM(A1)',
  parentId: 1,
  parts: [
    { text: '+49 170', count: 1 },
    { text: '-5', count: 2 },
  ],
};

test('an export is UTF-8 with a mark, and has the values as JSON has them', async () => {
  const { admin, add } = await startCsv();
  await add({ name: '@home' });
  await add(FULL);
  const { bytes, headers } = await admin.get(EXPORT);
  expect(headers).toMatchObject({
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': 'attachment; filename="items.csv"',
  });
  expect(bytes.toString().replace(TIMES, 'NOW').split('\r\n')).toEqual([
    '\ufeffid,name,price,stock,isActive,due,seenAt,state,notes,parentId,parts.text,parts.count,createdAt',
    "1,'@home,,,,,,,,,,,NOW",
    `2,"Büro; ""big""",-1299.50,-5,false,2027-03-01,2027-07-01T12:30:00.000Z,on_sale,'=SUM(A1),1,'+49 170,1,NOW`,
    '2,,,,,,,,,,-5,2,',
    '',
  ]);
});

test("a person's export has labels, names, their zone, and the marks of their Excel", async () => {
  const { admin, add } = await startCsv({
    'i18n.locales': ['de'],
    'i18n.timeZone': 'Europe/Berlin',
  });
  await add({ name: '@home' });
  await add(FULL);
  const lines = (await admin.get(`${EXPORT}?isForPerson=1`)).text
    .replace(TIMES, 'NOW')
    .split('\r\n');
  expect([lines[0], lines[2]]).toEqual([
    'Id;Name;Price;In stock;Aktiv;Due;Seen at (Europe/Berlin);State;Notes;Parent;Parts: Text;Parts: Count;Angelegt (Europe/Berlin)',
    `2;"Büro; ""big""";"-1299,50";-5;Nein;2027-03-01;2027-07-01 14:30;On sale;'=SUM(A1);'@home;'+49 170;1;NOW`,
  ]);
});

test.each([
  ['a program', '', {}],
  ['a person', '?isForPerson=1', { 'i18n.locales': ['de'], 'i18n.timeZone': 'America/St_Johns' }],
])(
  'any records that are exported for %s come back the same, and no cell is a formula',
  async (_, query, config) => {
    const { admin, add, send, stored, clear } = await startCsv(config);
    const unit = fc.constantFrom(...`=+-@'",;|\t\r\n 1.Eü€😀`, 'Total', '1.2E+11', '="', 'name');
    const text = fc.string({ unit, minLength: 1, maxLength: 5 });
    const optional = <T>(value: fc.Arbitrary<T>) => fc.option(value, { freq: 3 });
    const time = fc.date({
      min: new Date('1990-01-01'),
      max: new Date('2040-01-01'),
      noInvalidDate: true,
    });
    const record = fc.record({
      price: optional(
        fc
          .bigInt(-(10n ** 18n) + 1n, 10n ** 18n - 1n)
          .map((n) =>
            String(n).replace(/\d+/, (digits) => digits.padStart(3, '0').replace(/..$/, '.$&')),
          ),
      ),
      stock: optional(fc.integer()),
      isActive: optional(fc.boolean()),
      due: optional(time.map((date) => date.toISOString().slice(0, 10))),
      seenAt: optional(fc.oneof(time, fc.constant(new Date('2027-11-07T04:00Z')))),
      state: optional(fc.constantFrom('new', 'on_sale')),
      notes: optional(text),
      parts: fc.array(fc.record({ text, count: fc.integer() }), { maxLength: 3 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(record, { maxLength: 12, size: 'max' }), async (records) => {
        await clear();
        for (const [index, each] of records.entries()) await add({ ...each, name: `=${index}` });
        const [before, { bytes }] = [await stored(), await admin.get(EXPORT + query)];
        const cells = parse(bytes, { bom: true, delimiter: query ? ';' : ',' }).flat();
        expect(cells.filter((cell) => /^\s*[=+@]|^\s*-(?![\d.,]+$)/.test(cell))).toEqual([]);
        await clear();
        expect([(await send(bytes)).json, await stored()]).toEqual([
          { added: records.length },
          before,
        ]);
      }),
      { seed: 28, numRuns: 25 },
    );
  },
);

test("an export takes the list's conditions and its policy, and ignores its page", async () => {
  const { app, admin, add } = await startCsv();
  for (const [stock, name] of ['Tea', 'Café', 'Iced cafe', 'Cafe latte'].entries())
    await add({ name, stock, state: stock === 1 ? 'new' : null });
  const namesIn = ({ bytes }) =>
    parse<{ name: string }>(bytes, { bom: true, columns: true }).map(({ name }) => name);
  expect(
    namesIn(
      await admin.get(`${EXPORT}?search=cafe&sort=-name&filter[stock][to]=2&page=2&perPage=1`),
    ),
  ).toEqual(['Iced cafe', 'Café']);
  expect(namesIn(await (await actAs(app, { roles: ['junior'] })).get(EXPORT))).toEqual(['Café']);
  expect((await admin.get(`${EXPORT}?filter[colour]=red`)).status).toBe(422);
});

test('a list of the team that shortens its pages is still exported whole', async () => {
  const { admin, send, manage } = await startCsv();
  await send('name\nA\nB\nC\n');
  const list = manage.list.bind(manage);
  jest
    .spyOn(manage, 'list')
    .mockImplementation((user, query) => list(user, { ...query, perPage: 2 }));
  expect((await admin.get(EXPORT)).text.match(/^\d,\w/gm)).toEqual(['1,A', '2,B', '3,C']);
});

async function startLong() {
  const started = await startCsv();
  await started.send(`name\n${Array.from({ length: 600 }, (_, n) => `N${1000 + n}\n`).join('')}`);
  const list = started.manage.list.bind(started.manage);
  const beforeSecondPage = (work: () => Promise<unknown>) =>
    jest.spyOn(started.manage, 'list').mockImplementation(async (user, query) => {
      if (query.page === 2) await work();
      return list(user, query);
    });
  return { ...started, beforeSecondPage };
}

test('writes during an export make it skip and repeat no record', async () => {
  const { admin, manage, beforeSecondPage } = await startLong();
  beforeSecondPage(async () => {
    await manage.remove(admin.user, 1);
    await manage.remove(admin.user, 600);
    await manage.change(admin.user, 2, { name: 'Z' });
  });
  const ids = parse<{ id: string }>((await admin.get(`${EXPORT}?sort=name`)).bytes, {
    bom: true,
    columns: true,
  });
  expect(ids.map(({ id }) => Number(id))).toEqual(Array.from({ length: 599 }, (_, n) => n + 1));
});

test('a failure midway breaks the download off, so that half a file is not taken for the whole', async () => {
  const { admin, beforeSecondPage } = await startLong();
  beforeSecondPage(() => Promise.reject(new Error('gone')));
  await expect(admin.get(EXPORT)).rejects.toThrow('terminated');
});
