import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { run } from '../support/processes.js';
import { builtCopy, writeFiles } from '../support/scratch.js';
import { GERMAN } from './start-languages.js';

const check = (folder: string, languages: string, ...flags: string[]) =>
  run(folder, ['node', 'dist/app/cli.js', 'i18n:check', ...flags], {
    NODE_ENV: 'development',
    I18N_LOCALES: languages,
  });

const OWN = {
  'templates/own.twig': `{# 'Comment'|t #}'Prose'|t {{ 'Cart: {n, plural, one {# item} other {# items}}' | t({ n }) }}
    {% set a = (x == 'no' ? "It's on" : 'It\\'s off')|t %}{{ 'Other'|title }}{{ 'Save'|t }}`,
  'dist/app/own.js': `import { HttpError } from '#kernel';
    import { IsIBAN } from 'class-validator';
    const CLOSED = 'The shop is closed.';
    class Late extends HttpError { constructor(order) { super(423, \`Order \${order.id} is late by \` + days + ' days.'); } }
    new HttpError(409, isNight ? CLOSED : 'Try later.', { code: 'closed' });
    new Error('Only for the log.');
    function invoke() { return { message: 'Only data.' }; }
    t('Thanks, {name}', { name });
    Matches(/x/, { message: 'only an x will do' });`,
};
const KEYS = [
  'Cart: {n, plural, one {# item} other {# items}}',
  "It's on",
  "It's off",
  'Thanks, {name}',
  'Order {id} is late by {days} days.',
  'The shop is closed.',
  'Try later.',
  'only an x will do',
];

test('German is complete, and says who wrote it', async () => {
  expect(await check(builtCopy(), 'en,de')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^All \d{3} texts/),
  });
  expect(GERMAN).toMatch(/^# German. A language model wrote/);
});

test('it names what is missing, and --write adds just those keys and keeps the rest of the file', async () => {
  const windows = Buffer.from(`\ufeff${GERMAN.replaceAll('\n', '\r\n')}`, 'utf16le');
  const folder = builtCopy({ ...OWN, 'locales/de.yaml': windows });
  const read = (tag: string) => readFileSync(join(folder, `locales/${tag}.yaml`), 'utf8');
  const { code, stdout } = await check(folder, 'en,de');
  expect(code).toBe(1);
  expect(
    [...stdout.matchAll(/^locales\/de.yaml: "(.*)" has no translation/gm)].map(([, key]) => key),
  ).toEqual(KEYS);
  expect(stdout).toContain('"Try later." has no translation (app/own.ts)');

  expect((await check(folder, 'en-GB,de-AT,de,fr', '--write')).code).toBe(0);
  expect(read('de').replaceAll('\r\n', '\n').startsWith(GERMAN)).toBe(true);
  expect(parse(read('de'))).toEqual({
    ...parse(GERMAN),
    ...Object.fromEntries(KEYS.map((key) => [key, ''])),
  });
  const french = Object.keys(parse(read('fr')));
  expect(french).toEqual(
    expect.arrayContaining([
      ...KEYS,
      'Sign in',
      'Locked',
      'Your application is running.',
      '{property} must be an IBAN',
    ]),
  );
  expect(french).not.toContain('{property} must be an ISBN');

  // Blanks count neither for texts that are gone, nor in a language that is not asked for.
  writeFiles(folder, { 'templates/own.twig': '', 'dist/app/own.js': '' });
  expect((await check(folder, 'en,de,fr', 'de')).code).toBe(0);
});

test('it names translations whose placeholders differ, and a message that could not be recognised', async () => {
  const folder = builtCopy({ 'dist/app/own.js': 'new HttpError(400, `Unknown ${thing}`);' });
  writeFiles(folder, {
    'locales/de.yaml': GERMAN.replace("'{name} bearbeiten'", 'Bearbeiten').replace(
      'Anfrage {id}\n',
      'Anfrage {nr}\n',
    ),
  });
  const { code, stdout } = await check(folder, 'en,de');
  expect([code, ...stdout.trim().split('\n')]).toEqual([
    1,
    expect.stringMatching(
      /^locales\/de.yaml: line \d+: "Request {id}" has a translation with the placeholder {nr}/,
    ),
    expect.stringMatching(
      /^locales\/de.yaml: line \d+: "Edit {name}" has a translation without the placeholder {name}/,
    ),
    expect.stringContaining('app/own.ts: the message "Unknown {thing}" cannot be translated'),
  ]);
});
