import { expect, test } from '@jest/globals';
import { Transform, Type } from 'class-transformer';
import { Allow, IsInt, ValidateBy, ValidateIf, ValidateNested } from 'class-validator';
import type { Class } from 'keelson';
import { outcome, serve } from '../support/serve-dto.js';

let rowsMade = 0;

class Row {
  @IsInt() amount!: number;

  constructor() {
    rowsMade++;
  }
}

class Sheet {
  @ValidateNested() @Type(() => Row) rows!: Row[];
}

class Book {
  @ValidateNested() @Type(() => Sheet) sheets!: Sheet[];
}

const many = (item, length = 5000) => Array(length).fill(item);
const post = async (type: Class, json) => (await serve(type)).post('/', { json });

test.each<[string, Class, object]>([
  ['empty rows', Sheet, { rows: many({}, 30_000) }],
  ['rows of the wrong type', Sheet, { rows: many({ amount: 'x' }, 30_000) }],
  ['many short lists', Book, { sheets: many({ rows: many({}, 10) }, 3000) }],
])('conversion stops where the report does: %s', async (_, type, json) => {
  const app = await serve(type);
  rowsMade = 0;
  const { json: problem } = await app.post('/', { json });
  expect([problem.status, problem.errors.length, problem.omittedErrors]).toEqual([422, 100, 1000]);
  expect(rowsMade).toBe(1100);
});

test('a long valid list arrives whole, and a fault at its end is found', async () => {
  const rows = many({ amount: 1 });
  expect(outcome(await post(Sheet, { rows }))).toEqual({ rows });
  expect(outcome(await post(Sheet, { rows: [...rows, {}] }))).toEqual(['rows.5000.amount isInt']);
});

class Note {
  @ValidateBy({ name: 'isShort', validator: { validate: (text) => (text?.length ?? 0) < 3 } })
  text!: string;
}

class Notes {
  @ValidateNested() @Type(() => Note) notes!: Note[];
}

test('absences that a custom rule allows cut nothing off', async () => {
  const notes = [...many({}), { text: 'ok' }];
  expect(outcome(await post(Notes, { notes }))).toEqual({ notes });
  expect(outcome(await post(Notes, { notes: [...notes, { text: 'long' }] }))).toEqual([
    'notes.5001.text isShort',
  ]);
});

class Draft {
  @Allow() isFinal!: boolean;
  @ValidateIf(({ isFinal }) => isFinal) @ValidateNested() @Type(() => Row) rows!: Row[];
}

class Sieved {
  @Transform(({ value }) => value.filter(({ amount }) => amount))
  @ValidateNested()
  @Type(() => Row)
  rows!: Row[];
}

test('nor do faults that a condition excuses, or that a transform sorts out', async () => {
  const rows = [...many({}), { amount: 1 }];
  expect(outcome(await post(Draft, { isFinal: false, rows }))).toEqual({ isFinal: false, rows });
  expect(outcome(await post(Sieved, { rows }))).toEqual({ rows: [{ amount: 1 }] });
});
