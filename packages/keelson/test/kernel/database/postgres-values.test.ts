import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import pg from 'pg';
import { typeParsers } from 'keelson/database';

const { TIMESTAMPTZ } = pg.types.builtins;
const read: (text: string) => unknown = typeParsers(new pg.TypeOverrides(), false).getTypeParser(
  TIMESTAMPTZ,
) as never;

test('an instant in any year and zone reads as the driver reads it', () => {
  const moments = fc.date({
    min: new Date('0001-01-01'),
    max: new Date('9999-12-31'),
    noInvalidDate: true,
  });
  const fractions = fc.constantFrom('', '.5', '.25', '.125', '.000999', '.999999');
  const offsets = fc.constantFrom('+00', '-08', '+14', '+05:30', '-00:30', '+00:53:28', '+00 BC');
  fc.assert(
    fc.property(moments, fractions, offsets, (moment, fraction, offset) => {
      const text = moment.toISOString().slice(0, 19).replace('T', ' ') + fraction + offset;
      expect(read(text)).toEqual(pg.types.getTypeParser(TIMESTAMPTZ)(text));
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(['infinity', '-infinity'].map(read)).toEqual([Infinity, -Infinity]);
});
