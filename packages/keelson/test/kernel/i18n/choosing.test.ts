import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { html, HttpError, withLogFields } from 'keelson';
import { currentLocale, LocalePreferences, Locales, t, withLocale } from 'keelson/i18n';
import { schema } from '../../../../../config/schema.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { startAccounts } from '../../../../../test/src/http/accounts/start-accounts.js';
import { CreateUser } from '../../../../../app/src/application/accounts/create-user.js';
import { password } from '../../../../../test/src/http/accounts/start-accounts.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { asking, GERMAN, startLanguages } from './start-languages.js';

const start = () =>
  startLanguages(
    (router) => router.get('/', () => currentLocale().language),
    { 'de.yaml': GERMAN, 'pt_br.yml': '' },
    { config: { 'i18n.locales': ['en', 'de', 'pt_br'] } },
  );

test('Accept-Language gives the closest language, and an odd one the default', async () => {
  const app = await start();
  const cases = {
    de: 'de',
    'DE-at': 'de',
    de_DE: 'de',
    'de-CH, en;q=0.9, de;q=0.8': 'de',
    'fr, de;q=0.5, en;q=0.4': 'de',
    'en;q=0.1, de': 'de',
    'pt-PT': 'pt-BR',
    'de;q=0': 'en',
    'de;q=high': 'en',
    '*': 'en',
    ';;,,': 'en',
    ['__proto__']: 'en',
    '../de': 'en',
    'de-<script>': 'en',
    [`de,${'x,'.repeat(3000)}`]: 'en',
  };
  for (const [header, language] of Object.entries(cases))
    expect([header, await app.get('/', asking(header))]).toMatchObject([
      header,
      {
        text: language,
        headers: { 'content-language': language, vary: 'Accept-Language, Cookie' },
      },
    ]);
});

test('no header or cookie fails a request', async () => {
  const app = await start();
  const text = fc.string({ unit: fc.constantFrom('de', 'en', ...'-_,;=q*.01:/ %Z'.split('')) });
  await fc.assert(
    fc.asyncProperty(text, text, async (header, cookie) => {
      const answer = await app.get('/', { ...asking(header), cookie: `locale=${cookie}` });
      expect(['en', 'de']).toContain(answer.text);
    }),
    { seed: 25, numRuns: 150 },
  );
});

test('the switch sets a cookie that beats the header, and leads back to the page', async () => {
  const app = await start();
  expect((await app.get('/?token=a%26b&_language=de')).headers.location).toBe('/?token=a%26b');
  expect((await app.get('/', asking('en'))).text).toBe('de');
  await app.get('/?_language=tlh');
  expect((await app.get('/')).text).toBe('de');
  expect((await app.get('//evil.example/?_language=de')).headers.location).toBe('/evil.example/');
});

test('an error says its language too, and a static file does not', async () => {
  const app = await startApp();
  expect((await app.get('/%zz', asking('de'))).headers).toMatchObject({
    'content-language': 'de',
    vary: 'Accept-Language, Cookie, Accept',
  });
  const { status, headers } = await app.get('/css/app.css', asking('de'));
  expect([status, headers['content-language'], headers.vary]).toEqual([200, undefined, undefined]);
});

test("concurrent requests keep their own language, also through a shared callback and beside another's override", async () => {
  const pool = new EventEmitter().setMaxListeners(0);
  let locales: Locales;
  const app = await startLanguages((router) =>
    router
      .get('/{wait}', async (wait: string) => {
        const before = t('Save');
        await sleep(Number(wait));
        const inside = await withLogFields({}, async () => t('Save'));
        withLocale(locales.get({ language: 'de' }), () => pool.emit('free'));
        if (Number(wait) % 3 === 0) throw new HttpError(404);
        return html(() => [before, inside, t('Save')].join());
      })
      // Whichever request frees the pool calls `next`, in its own async context.
      .middleware((_request, _response, next) => void pool.once('free', next)),
  );
  locales = app.container.get(Locales);
  const timer = setInterval(() => pool.emit('free'), 30);

  const requests = Array.from(
    { length: 120 },
    (_, index) => [index % 2 ? 'de' : 'en', index % 7] as const,
  );
  const answers = await Promise.all(
    requests.map(async ([language, wait], index) => {
      await sleep(index);
      const { json, text } = await app.get(`/${wait}`, asking(language));
      return json?.title ?? text;
    }),
  ).finally(() => clearInterval(timer));
  const words = {
    en: ['Not Found', 'Save,Save,Save'],
    de: ['Nicht gefunden', 'Speichern,Speichern,Speichern'],
  };
  expect(answers).toEqual(
    requests.map(([language, wait]) => words[language][wait % 3 === 0 ? 0 : 1]),
  );
});

test("a user's choice holds for a token and for a guard's refusal, and not for the next user of the browser", async () => {
  const app = await startAccounts();
  const browser = await new Visitor(app.url).signIn();
  await browser.submit('/account/locale', { language: 'de', timeZone: 'asia/calcutta' });
  expect((await browser.get('/account')).text).toContain('<option value="Asia/Kolkata" selected>');
  expect((await browser.get('/')).text).not.toContain('_language=');

  const program = await app.program();
  expect(await program.send('DELETE', '/api/customers/1', { headers: asking('en') })).toMatchObject(
    {
      json: { detail: 'Dafür ist die Rolle admin nötig.' },
      headers: expect.not.objectContaining({ 'set-cookie': expect.anything() }),
    },
  );

  await browser.submit('/logout');
  expect((await browser.get('/login')).text).toContain('href="/login?_language=en"');
  await app.container.get(CreateUser).execute('next@example.com', password);
  await browser.signIn({ email: 'next@example.com' });
  expect((await browser.get('/account')).text).toMatch(/lang="en".*<option value="UTC" selected>/s);
});

test('a choice is read once a minute, and at once where the browser or a write says so', async () => {
  const app = await startAccounts();
  const browser = await new Visitor(app.url).signIn();
  const preferences = app.container.get(LocalePreferences);
  const find = jest.spyOn(preferences, 'find');
  const languageOf = async (visitor: Visitor) =>
    (await visitor.get('/account')).headers['content-language'];

  // As another instance would save it.
  await preferences.save(1, { language: 'de', timeZone: 'UTC' });
  expect([await languageOf(browser), find.mock.calls.length]).toEqual(['en', 0]);
  const now = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  expect(await languageOf(browser).finally(() => now.mockRestore())).toBe('de');

  const program = await app.program();
  await browser.submit('/account/locale', { language: 'en', timeZone: 'Europe/Berlin' });
  expect((await program.get('/api/me')).headers['content-language']).toBe('en');

  await preferences.save(1, { language: 'de', timeZone: 'UTC' });
  const mirrored = await program.get('/api/me', { cookie: 'locale=de:UTC' });
  expect(mirrored.headers['content-language']).toBe('de');
});

test("a project's tests get English and UTC, unless they ask for its own defaults", async () => {
  const own = { 'i18n.locales': ['de'], 'i18n.timeZone': 'Europe/Berlin' };
  const i18n = {
    locales: { ...schema.i18n.locales, default: own['i18n.locales'] },
    timeZone: { ...schema.i18n.timeZone, default: own['i18n.timeZone'] },
  };
  const defaultOf = async (config = {}) => {
    const app = await startApp({ schema: { ...schema, i18n }, config });
    const { language, timeZone } = app.container.get(Locales).get();
    return [language, timeZone];
  };
  expect([await defaultOf(), await defaultOf(own)]).toEqual([
    ['en', 'UTC'],
    ['de', 'Europe/Berlin'],
  ]);
});
