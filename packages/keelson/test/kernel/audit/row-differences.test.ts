import { expect, test } from '@jest/globals';
import { pathToFileURL } from 'node:url';
import { projectPath } from 'keelson';

const { rowDifferences } = await import(
  pathToFileURL(projectPath('packages/keelson/dist/parts/resources/http/pages/row-differences.js'))
    .href
);

test.each([
  ['abc', 'abc', ''],
  ['abc', 'bc', '1:a>'],
  ['abc', 'axbc', '2:>x'],
  ['abc', 'axc', '2:b>x'],
  ['abc', 'bxy', '1:a> 2:c>x 3:>y'],
  ['aa', 'a', '2:a>'],
  ['ab', 'ba', '1:a> 2:>a'],
])('from %s to %s, a page shows %j', (before, after, expected) => {
  const differences = rowDifferences(before.split(''), after.split(''));
  expect(
    differences.map(({ place, from = '', to = '' }) => `${place}:${from}>${to}`).join(' '),
  ).toBe(expected);
});
