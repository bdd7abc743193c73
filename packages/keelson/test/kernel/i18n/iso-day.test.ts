import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { isoDay } from '../../../src/values/iso-day.js';

test('a day is written as toISOString() writes it, in any year', () => {
  const nearby = { min: new Date('0900-01-01'), max: new Date('+010100-01-01') };
  const dates = [{}, nearby].map((range) => fc.date({ ...range, noInvalidDate: true }));
  fc.assert(
    fc.property(fc.oneof(...dates), (date) => {
      expect(isoDay(date)).toBe(date.toISOString().split('T')[0]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
