import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { AmountTooLarge, compareAmounts, sum, times } from 'keelson/resources/application';

test.each([
  [[], '0.00'],
  [['0.10', '0.2'], '0.30'],
  [['-0.05', '0'], '-0.05'],
  [['9999999999999999.98', '0.01'], '9999999999999999.99'],
])('the sum of %j is %s', (amounts, expected) => expect(sum(amounts)).toBe(expected));

test.each([
  ['19.90', 3, '59.70'],
  ['19.90', -1, '-19.90'],
  ['1.15', 1.5, '1.73'],
  ['-1.15', '1.5', '-1.73'],
  ['100.00', '0.19', '19.00'],
  ['0.01', '0.499', '0.00'],
  ['-0.01', '0.4', '0.00'],
])('%s times %j is %s', (amount, factor, expected) => expect(times(amount, factor)).toBe(expected));

test('amounts are compared by their value', () => {
  const pairs = [
    ['9.00', '10.00'],
    ['1.5', '1.50'],
    ['0.00', '-0.01'],
  ];
  expect(pairs.map(([first, second]) => compareAmounts(first, second))).toEqual([-1, 0, 1]);
});

test('what no decimal field can hold is refused', () => {
  expect(() => times('9999999999999999.99', 2)).toThrow(AmountTooLarge);
  for (const amount of ['1,50', '', '1e3', '0.125'])
    expect(() => sum([amount])).toThrow(RangeError);
  expect(() => times('1.00', NaN)).toThrow('"NaN" is not a decimal');
});

test('sums and products agree with whole cents', () => {
  const cents = fc.integer({ min: -1e9, max: 1e9 });
  const text = (count: number) => (count / 100 + 0).toFixed(2);
  fc.assert(
    fc.property(cents, cents, fc.integer({ min: -999, max: 999 }), (a, b, quantity) => {
      expect(sum([text(a), times(text(b), quantity)])).toBe(text(a + b * quantity));
    }),
    { seed: 1 },
  );
});
