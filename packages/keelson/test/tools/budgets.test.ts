// A skeleton has to be readable in an afternoon. Meet a budget by moving machinery into the package.

import { expect, test } from '@jest/globals';
import { tool } from '../system/support/projects.js';

const { render } = await tool('skeleton/render.js');
const { PARTS } = await tool('parts/parts.js');
const { DEFAULT_PARTS } = await tool('parts/choose-parts.js');

/** The creator adds `.env` and keelson.json to these, and a lock file and vendor/, which do not count. */
const filesOf = (parts: string[]): Promise<Map<string, string>> => render({ title: 'shop', parts });
const ADDED = { files: 2, lines: 20 };

const linesIn = (files: Map<string, string>, folder = '') =>
  [...files]
    .filter(([file]) => file.startsWith(folder))
    .flatMap(([, text]) => text.match(/\n/g) ?? []).length;

test('a bare project is at most 45 files and 1,000 lines', async () => {
  const files = await filesOf([]);
  expect(files.size + ADDED.files).toBeLessThanOrEqual(45);
  expect(linesIn(files) + ADDED.lines).toBeLessThanOrEqual(1000);
});

test('a default project is at most 8,000 lines, with 4,300 in app/src', async () => {
  const files = await filesOf(DEFAULT_PARTS);
  expect(linesIn(files) + ADDED.lines).toBeLessThanOrEqual(8000);
  expect(linesIn(files, 'app/src/')).toBeLessThanOrEqual(4300);
});

test('with every part, app/src is at most 8,500 lines', async () => {
  expect(linesIn(await filesOf(Object.keys(PARTS)), 'app/src/')).toBeLessThanOrEqual(8500);
});
