import { expect, test } from '@jest/globals';
import { IsOptional, IsString } from 'class-validator';
import fc from 'fast-check';
import { IsDay, IsExactDecimal, IsInteger, IsMoment } from 'keelson/forms/http';
import { serve } from '../support/serve-dto.js';

class TypedDto {
  @IsOptional() @IsExactDecimal() price?: string;
  @IsOptional() @IsExactDecimal({ min: 0, max: '9999999999999999.98' }) fee?: string;
  @IsOptional() @IsInteger() count?: number;
  @IsOptional() @IsString() @IsDay() day?: string;
  @IsOptional() @IsMoment() time?: Date;
}

async function start() {
  const app = await serve(TypedDto);
  return async (field: string, text: string, as: 'form' | 'json' = 'form') => {
    const { json } = await app.post('/', { [as]: { [field]: text } });
    return json.dto ? json.dto[field] : json.errors[0].code;
  };
}

const CASES = {
  price: [
    ['19,90', '19.90'],
    ['1 299.00', '1299.00'],
    ['1.299,00', '1299.00'],
    ['1,299.5', '1299.50'],
    ['1’299.00', '1299.00'],
    ['1\u202f299,00', '1299.00'],
    ['1.299.000', '1299000.00'],
    ['1,29,900.00', '129900.00'],
    ['1 500', '1500.00'],
    [' −,5 ', '-0.50'],
    ['１２．５', '12.50'],
    ['0.500', '0.50'],
    ['1234.500', '1234.50'],
    ...['1.500', '1,500', '12.000', '-999,999'].map((text) => [text, 'isUnambiguous']),
    ...['1.2.3', '1,23,45', '12 34', '1.299.00', '1,299,00', '0,125', '1e3', '€5', '.'].map(
      (text) => [text, 'matches'],
    ),
  ],
  fee: [
    ['0', '0.00'],
    ['9999999999999999,98', '9999999999999999.98'],
    ['-0,01', 'minAmount'],
    ['9999999999999999.99', 'maxAmount'],
    ['free', 'matches'],
  ],
  count: [
    ['1 000', 1000],
    ['1,000,000', 1_000_000],
    ['7,00', 7],
    ['1.000', 'isUnambiguous'],
    ['1,5', 'isInt'],
    ['3 000 000 000', 'max'],
  ],
  day: [
    ['01/03/2027', 'isUnambiguous'],
    ...[
      '2027-03-01',
      ' 2027/3/1',
      '1.3.2027',
      '01. 03. 2027',
      '1 Mar 2027',
      '01-mar-2027',
      'March 1, 2027',
    ].map((text) => [text, '2027-03-01']),
    ...[
      '2027-04-31',
      '29.2.2027',
      '1.3.27',
      '0000-01-01',
      '1 Foo 2027',
      '2027-00-10',
      '2027-03-01T10:00',
    ].map((text) => [text, 'isDay']),
  ],
  time: [
    ...[
      '2027-03-01 21:30',
      '1.3.2027, 21:30 UTC',
      '1 Mar 2027 9:30 pm',
      '2027-03-01T22:30:00+01:00',
    ].map((text) => [text, '2027-03-01T21:30:00.000Z']),
    ['2027-03-01 12:05 a.m.', '2027-03-01T00:05:00.000Z'],
    ...['2027-03-01', '2027-04-31 10:00', '2027-03-01 25:00', '2027-03-01 13:00 pm', '10:00'].map(
      (text) => [text, 'isDate'],
    ),
  ],
};

test.each(Object.entries(CASES))(
  'a form reads each typed %s, or says why not',
  async (field, cases) => {
    const read = await start();
    const results: unknown[] = [];
    for (const [text] of cases) results.push([text, await read(field, String(text))]);
    expect(results).toEqual(cases);
  },
);

test('JSON is read as it says', async () => {
  const read = await start();
  expect([
    await read('price', '1.500', 'json'),
    await read('price', '19,90', 'json'),
    await read('day', '1.3.2027', 'json'),
    await read('time', '2027-03-01', 'json'),
  ]).toEqual(['1.50', 'matches', 'isDay', '2027-03-01T00:00:00.000Z']);
});

test("an amount in any locale's format is read as that amount, or refused as ambiguous", async () => {
  const read = await start();
  const locales = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'sv', 'en-IN', 'es', 'pt-BR');
  await fc.assert(
    fc.asyncProperty(
      fc.maxSafeInteger(),
      fc.nat(14),
      locales,
      fc.constantFrom(0, 2),
      async (any, scale, locale, places) => {
        const amount = (Math.trunc(any / 10 ** (scale + 2)) || 1) / 10 ** places;
        const typed = amount.toLocaleString(locale, { minimumFractionDigits: places });
        const isAmbiguous = /^\D?\d{1,3}[.,]\d{3}$/.test(typed);
        expect([typed, await read('price', typed)]).toEqual([
          typed,
          isAmbiguous ? 'isUnambiguous' : amount.toFixed(2),
        ]);
      },
    ),
    { seed: 24, numRuns: 300 },
  );
});
