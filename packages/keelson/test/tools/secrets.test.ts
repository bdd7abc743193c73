import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { scratchFolder } from '../kernel/support/scratch.js';
import { tool } from '../system/support/projects.js';

const { writeSecrets } = await tool('parts/secrets.js');

test.each([
  ['KEY=kept', 'KEY=kept', 'utf8'],
  ['\ufeffexport KEY = "kept"\r\n', '\ufeffexport KEY = "kept"\r\n', 'utf8'],
  ['A=1', 'A=1\nKEY=NEW\n', 'utf8'],
  ['# KEY=old\nMY_KEY=1\n', '# KEY=old\nMY_KEY=1\nKEY=NEW\n', 'utf8'],
  ['KEY=""\r\nA=1\r\n', 'KEY=NEW\r\nA=1\r\n', 'utf8'],
  ['A=é\n', 'A=é\nKEY=NEW\n', 'latin1'],
  ['\ufeffA=é\r\n', '\ufeffA=é\r\nKEY=NEW\r\n', 'utf16le'],
] as const)('a secret goes into the .env %j only if it has none', (before, after, encoding) => {
  const root = scratchFolder({ '.env': Buffer.from(before, encoding) });
  writeSecrets({ root }, ['KEY']);
  expect(readFileSync(join(root, '.env'), encoding).replace(/[\da-f]{64}/, 'NEW')).toBe(after);
});
