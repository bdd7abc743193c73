// Files as people save them. Each table shares one application, and empties it between its files.

import { expect, test } from '@jest/globals';
import { CSV, startCsv } from './start-csv.js';

/** The files that give something else than is expected. */
async function misread(cases: [file: string | Buffer, expected: unknown[], query?: string][]) {
  const { outcome, clear } = await startCsv();
  const wrong: object[] = [];
  for (const [file, expected, query] of cases) {
    const actual = await outcome(file, query);
    if (JSON.stringify(actual) !== JSON.stringify(expected))
      wrong.push({ file: String(file).slice(0, 200), expected, actual });
    await clear();
  }
  return wrong;
}

/** One file for each cell of a column, and the value or the error's code that it gives. */
const cells = (field: string, values: [cell: string, expected: unknown][]) =>
  values.map(([cell, expected]): [string, unknown[]] => [
    `name;${field}\nA;${cell}\n`,
    typeof expected === 'string' && /^(?:is[A-Z]|matches)/.test(expected)
      ? [422, `2 ${field} ${expected}`]
      : [{ name: 'A', [field]: expected }],
  ]);

const CLEAN = 'name,price,notes\nGröße €,19.90,"One\n“two”"\n"5"" nail",-3,\n';
const RECORDS = [
  { name: 'Größe €', price: '19.90', notes: 'One\n“two”' },
  { name: '5" nail', price: '-3.00' },
];
const windows1252 = (text: string) =>
  Buffer.from(text.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94'), 'latin1');

test('encodings, line ends, delimiters and layouts give the same records', async () => {
  expect(
    await misread(
      [
        CLEAN,
        `\ufeff${CLEAN}`,
        `\ufeff\ufeff${CLEAN.replace('name', '"name"')}\x1a`,
        Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
        Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
        Buffer.from(CLEAN, 'utf16le'),
        windows1252(CLEAN.replaceAll(',', ';').replace('.', ',')),
        CLEAN.normalize('NFD'),
        CLEAN.replaceAll('\n', '\r\n'),
        CLEAN.replaceAll('\n', '\r'),
        CLEAN.replace('\n', '\r\n').trimEnd(),
        CLEAN.replaceAll(',', ' , '),
        CLEAN.replaceAll(',', '|'),
        CLEAN.replace('"5"" nail"', '5" nail').replace('-3,', '-3'),
        `sep=;\n${CLEAN.replaceAll(',', ';')}`,
        `Price list; March\n\nName,of the shop\n${CLEAN}`,
        `${CLEAN.replace('\n"5', '\n\n,,\n  \nname,price,notes\n"5')},,\n,,\n`,
        'NOTES;Id;Price (EUR);Added;name *;\n"One\n“two”";7;19,90 €;x;Größe €;\n;8;-3 €;y;5" nail;\n',
      ].map((file) => [file, RECORDS]),
    ),
  ).toEqual([]);
});

test('a file of one column may hold commas, and one of no records adds none', async () => {
  expect(
    await misread([
      ['Name\nSmith, John\n', [{ name: 'Smith, John' }]],
      ['Name;\nSmith, John;\n', [{ name: 'Smith, John' }]],
      ['name,price\n', []],
    ]),
  ).toEqual([]);
});

test('numbers are read as people write them, and never guessed', async () => {
  expect(
    await misread([
      ...cells('price', [
        ['19,9', '19.90'],
        ['1 299.00', '1299.00'],
        ['1.299,00', '1299.00'],
        ["1'299.50", '1299.50'],
        ['$1,234,567', '1234567.00'],
        ['(19.90)', '-19.90'],
        ['19,90-', '-19.90'],
        [' $-   ', '0.00'],
        ['1.990E+01', '19.90'],
        ['-5E-02', '-0.05'],
        ['1.500', 'isUnambiguous'],
        ['1,500', 'isUnambiguous'],
        ['1.23E+06', 'isExact'],
        ['0.125', 'matches'],
        ['19%', 'matches'],
        ['#DIV/0!', 'matches'],
      ]),
      ...cells('stock', [
        ['12.0', 12],
        ['1 200', 1200],
        ['1.2E+01', 12],
        ['1.000', 'isUnambiguous'],
        ['1,5', 'isInt'],
      ]),
      ['name;price\nA;5 €\nB;$5\n', [422, '3 price isOneCurrency']],
    ]),
  ).toEqual([]);
});

test('words and texts are read in their usual spellings', async () => {
  expect(
    await misread([
      ...cells('isActive', [
        ['TRUE', true],
        ['no', false],
        ['1', true],
        ['0', false],
        ['FALSCH', false],
        ['x', true],
        ['maybe', 'isBoolean'],
      ]),
      ...cells('state', [
        ['On sale', 'on_sale'],
        ['NEW', 'new'],
        ['old', 'isIn'],
      ]),
      ...cells('notes', [
        ['="007"', '007'],
        ["'=1+1", '=1+1'],
        ["'tis", "'tis"],
        ['4,01235E+12', 'isExact'],
        ['a\0b', 'isString'],
      ]),
    ]),
  ).toEqual([]);
});

test('dates are read in any spelling that leaves no doubt', async () => {
  expect(
    await misread([
      ...cells('due', [
        ...[
          '2027-03-01',
          '2027/3/1',
          '01.03.2027',
          '1 Mar 2027',
          '"Monday, March 1, 2027"',
          '20270301',
          '2027-03-01 00:00:00',
        ].map((cell): [string, string] => [cell, '2027-03-01']),
        ['13/03/2027', '2027-03-13'],
        ['3/13/2027', '2027-03-13'],
        ['3/3/2027', '2027-03-03'],
        ['01/03/2027', 'isUnambiguous'],
        ['01-03-2027', 'isUnambiguous'],
        ['01.03.27', 'isUnambiguous'],
        ['31.04.2027', 'isDay'],
        ['46447', 'isDay'],
        ['2027-03-01 14:30', 'isDay'],
      ]),
      ...cells('seenAt', [
        ...[
          '2027-03-13T14:30:00Z',
          '13.03.2027 14:30',
          '3/13/2027 2:30 PM',
          '2027-03-13 15:30 +01:00',
        ].map((cell): [string, Date] => [cell, new Date('2027-03-13T14:30Z')]),
        ['1/3/2027 14:30', 'isUnambiguous'],
        ['2027-03-13', 'isDate'],
      ]),
      [
        'name,Seen at (Europe/Berlin)\nA,2027-07-01 14:30\n',
        [{ name: 'A', seenAt: new Date('2027-07-01T12:30Z') }],
      ],
      ['name,Seen at (Europe/Berlin)\nA,2027-10-31 02:30\n', [422, '2 seenAt isUnambiguous']],
    ]),
  ).toEqual([]);
});

test('the order of day and month comes from the rest of the column, or from the caller', async () => {
  const days = (...dues: string[]) => dues.map((due, index) => ({ name: 'AB'[index], due }));
  expect(
    await misread([
      ['name,due\nA,01/02/2027\nB,13/02/2027\n', days('2027-02-01', '2027-02-13')],
      ['name,due\nA,01/02/2027\nB,02/13/2027\n', days('2027-01-02', '2027-02-13')],
      ['name,due\nA,01/02/2027\nB,02/13/2027\nC,13/02/2027\n', [422, '2 due isUnambiguous']],
      ['name,due\nA,01/02/2027\n', days('2027-01-02'), '?dateOrder=mdy'],
      ['name,due\nA,13/02/2027\n', [422, '2 due isDay'], '?dateOrder=mdy'],
    ]),
  ).toEqual([]);
});

test('what could lose or misplace a value is refused at its line', async () => {
  expect(
    await misread([
      ['name,price\nA,19,90\n', [422, '2 too_many_cells']],
      ['name,,price\nA,x,1\n', [422, '2 too_many_cells']],
      ['name,price,stock\nA,1,1\nB,19', [422, '3 too_few_cells']],
      ['name,price\nA,1\n"B,2\nC,3\n', [422, '3 unclosed_quote']],
      ['name,price\n"A,1\nB",2\n', [422, '2 unclosed_quote']],
      ['name,price\nA,1\nB,2\nTotal,3\n', [422, '4 total_line']],
      ['A,1\nname,price\nB,2\n', [422, '1 above_header']],
      ['\nname,Name\nA,B\n', [422, '2 name repeated_column']],
      ['price\n1\n', [422, '1 name missing_column']],
      ['name,Deadline\nA,2027-03-01\n', [422, '1 Deadline unknown_column']],
      ['A,1\nB,2\n', [422, '1 no_header']],
      [`name\n${','.repeat(1_100_000)}\n`, [422, '2 unclosed_quote']],
      [Buffer.concat([Buffer.from('PK\x03\x04'), Buffer.alloc(100)]), [422, '1 not_csv']],
      [
        Buffer.concat([Buffer.from('name\nA\nBüro\n'), windows1252('Tür\n')]),
        [422, '3 unknown_encoding'],
      ],
      [
        Buffer.concat([Buffer.from('\ufeffname\nBüro\n'), windows1252('Tür\n')]),
        [422, '3 unknown_encoding'],
      ],
      [Buffer.from('name\nOp\xb3ata\n', 'latin1'), [422, '2 unknown_encoding']],
      [Buffer.from('name\nOb\xecd\n', 'latin1'), [422, '2 unknown_encoding']],
      [Buffer.from('name\nB\x9fro\n', 'latin1'), [422, '2 unknown_encoding']],
      [Buffer.from('name\n\xcc\xee\xf1\xea\xe2\xe0\n', 'latin1'), [422, '2 unknown_encoding']],
    ]),
  ).toEqual([]);
});

test("a line's number counts titles, blanks and the breaks inside cells", async () => {
  expect(
    await misread(
      ['\n', '\r\n', '\r'].map((end) => [
        'Title\n\nname,notes,stock\nA,"1\n2\n3",x\n\nB,,y\n'.replaceAll('\n', end),
        [422, '4 stock isInt', '8 stock isInt'],
      ]),
    ),
  ).toEqual([]);
});

test('a line with only the cells of a row, or with those of the record again, adds a row', async () => {
  const parts = [
    { text: 'a', count: 1 },
    { text: 'b', count: 2 },
  ];
  expect(
    await misread([
      ['name,parts.text,parts.count\nA,a,1\n,b,2\nB,,\n', [{ name: 'A', parts }, { name: 'B' }]],
      ['Name,Text,Parts: Count\nA,a,1\nA,b,2\n', [{ name: 'A', parts }]],
      [
        'name,text,count\nA,a,1\n,b,x\n,,3\n',
        [422, '3 parts.count isInt', '4 parts.text isString'],
      ],
      ['id,name,text,count\n1,A,a,1\n2,,b,2\n', [422, '3 stray_row']],
      ['name,text,count\nA,a,1\nA,a,1\n', [422, '3 repeated_line']],
      ['id,name,text,count\n1,A,a,1\n1,A,a,1\n', [{ name: 'A', parts: [parts[0], parts[0]] }]],
      ['name,added,text,count\nA,today,a,1\nA,tomorrow,b,2\n', [422, '3 name name_taken']],
    ]),
  ).toEqual([]);
});

test('a declared charset is believed, and an extra column beside all others is named', async () => {
  const { admin, stored, send } = await startCsv();
  const headers = { 'content-type': `${CSV['content-type']}; charset=windows-1251` };
  await admin.post('/api/items/import', {
    body: Buffer.from('name\n\xcc\xee\xf1\xea\xe2\xe0\n', 'latin1'),
    headers,
  });
  expect(await stored()).toEqual([{ name: 'Москва' }]);
  const { json } = await send(
    'name,price,stock,active,due,seen at,state,notes,parent,text,count,Remarks\nB,,,,,,,,,,,seen\n',
  );
  expect(json).toEqual({ added: 1, ignoredColumns: ['Remarks'] });
});
