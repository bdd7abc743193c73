import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { t } from 'keelson/i18n';
import { stringify } from 'yaml';
import { load } from '../twig/load.js';
import { asking, startLanguages } from './start-languages.js';

const FILE = `# Größen\nSize: Größe\nNo: No\n404: 404 €\nCafé {name}: "l'{name} à {name}"\nBlank: ''\nLines: >\n  eins\n  zwei\n`;
const KEYS = ['Size', 'No', '404', 'Café {name}', 'Blank', 'Lines', 'Absent'];
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const start = (files: Record<string, string | Buffer>, config = {}) =>
  startLanguages(
    (router) => router.get('/', () => KEYS.map((key) => t(key, { name: 'eau' }))),
    files,
    { config },
  );

test.each([
  ['as it is', FILE],
  ['with a mark', `\ufeff${FILE}`],
  ['with CRLF', FILE.replaceAll('\n', '\r\n')],
  ['with CR', FILE.replaceAll('\n', '\r')],
  ['as UTF-16', utf16(`\ufeff${FILE}`)],
  ['as UTF-16BE without a mark', utf16(FILE).swap16()],
  ['with its accents apart', FILE.normalize('NFD')],
  ['with a no-break space in a key', FILE.replace('Café ', 'Café\u00a0')],
  ['with a text repeated', `${FILE}Size: Größe\nNo:\n`],
  ['between document marks', `---\n${FILE}...\n`],
])('a file reads the same %s', async (_, content) => {
  const app = await start({ 'de.yaml': content });
  expect((await app.get('/', asking('de'))).json).toEqual([
    'Größe',
    'No',
    '404 €',
    "l'eau à eau",
    'Blank',
    'eins zwei',
    'Absent',
  ]);
});

test.each([
  ['Hello {name}: Hallo {name', 'line 2: "Hello {name}" has a translation that is not in ICU'],
  ['Hello {name}: Hallo {{name}}', 'line 2: "Hello {name}" has a translation that is not in ICU'],
  [
    'Hello {name}: Hallo {Name}',
    'line 2: "Hello {name}" has a translation with the placeholder {Name}',
  ],
  [
    "'{n} cars': '{n, plural, one {# Auto}}'",
    'line 2: "{n} cars" has a translation that is not in ICU\'s message format (missing other clause)',
  ],
  [
    'Hello {name}: {name}',
    'line 2: "Hello {name}" has no text for its translation. Put a text in quotes',
  ],
  ['Hello {name}: {name} grüßt', 'line 2 is not valid YAML: Hello {name}: {name} grüßt'],
  ['Note: Hinweis: bitte', 'line 2 is not valid YAML: Note: Hinweis: bitte'],
  ['Number one: Platz #1', 'line 2: "Number one" has a translation that ends at its "#"'],
  [
    'Save:\u00a0Speichern',
    'line 2 is not valid YAML: Save:\u00a0Speichern\nThe space after its colon',
  ],
  ['Size: Maß', 'line 2: "Size" has another translation in line 1'],
  ['de:\n  Save: Speichern', 'line 2: "de" has further keys below it'],
])('%s stops the start, with its file and key', async (line, reason) => {
  await expect(start({ 'de.yaml': `Size: Größe\n${line}\n` })).rejects.toThrow(
    `locales/de.yaml: ${reason}`,
  );
});

test.each([
  [{}, {}, 'there is no locales/de.yaml'],
  [{ 'de.json': '{}' }, {}, 'locales/de.json: only YAML is read'],
  [{ 'de.yaml': '', 'de.yml': '' }, {}, 'locales/de.yml is for the same language'],
  [{ 'de.yaml': '- Größe' }, {}, 'must map each English text'],
  [{ 'de.yaml': Buffer.from(FILE, 'latin1') }, {}, 'locales/de.yaml: the file is not valid UTF-8'],
  [{}, { 'i18n.locales': ['german'] }, 'i18n.locales has "german"'],
  [{}, { 'i18n.locales': [] }, 'i18n.locales is empty'],
  [{}, { 'i18n.timeZone': 'Berlin' }, 'i18n.timeZone is "Berlin"'],
])('%j with %j stops the start', async (files, config, reason) => {
  await expect(start(files, config)).rejects.toThrow(reason);
});

test('a region falls back on its language, and English can be reworded', async () => {
  const files = { 'de.yaml': FILE, 'de-CH.yaml': 'Size: Grösse', 'en.yaml': 'Size: Measure' };
  const app = await start(files, { 'i18n.locales': ['de-CH', 'en-GB'] });
  expect((await app.get('/')).json.slice(0, 3)).toEqual(['Grösse', 'No', '404 €']);
  expect((await app.get('/', asking('en'))).json[0]).toBe('Measure');
});

test('any plain text comes back as it was written', async () => {
  const text = fc.string({
    unit: fc.constantFrom(...`aß ':#"\\-<>&*!%|~`.split('')),
    minLength: 1,
  });
  const texts = fc
    .sample(text, { seed: 25, numRuns: 400 })
    .filter((each) => each.trim() && !each.includes("''"));
  const file = stringify(
    Object.fromEntries(texts.map((each, index) => [`${index} {x}`, `${each} {x}`])),
  );
  const app = await startLanguages(
    (router) => router.get('/', () => texts.map((_, index) => t(`${index} {x}`, { x: '{y}' }))),
    { 'de.yaml': file },
  );
  expect((await app.get('/', asking('de'))).json).toEqual(texts.map((each) => `${each} {y}`));
});

test('a translation and its arguments are escaped, and one that fails gives English and one log line', async () => {
  const render = load(
    "{% set link %}<a>{{ name }}</a>{% endset %}{{ 'Plain'|t }} {{ '{link} {name}'|t({ link, name }) }} {{ 'On {name}'|t({ name }) }}",
  );
  const app = await startLanguages((router) => router.get('/', () => render({ name: '<i>' })), {
    'de.yaml': `Plain: <b>\n'{link} {name}': '{name} <u> {link}'\nOn {name}: Am {name, date}`,
  });
  await app.get('/', asking('de'));
  expect((await app.get('/', asking('de'))).text).toBe(
    '&lt;b&gt; &lt;i&gt; &lt;u&gt; <a>&lt;i&gt;</a> On &lt;i&gt;',
  );
  expect((await app.stop()).error).toMatchObject([
    { message: 'The translation of "On {name}" into de failed.' },
  ]);
});
