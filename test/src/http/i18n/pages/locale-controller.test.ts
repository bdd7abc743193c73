import { expect, test } from '@jest/globals';
import { Visitor } from '../../accounts/pages/visitor.js';
import { startAccounts } from '../../accounts/start-accounts.js';

const config = { 'i18n.locales': ['en', 'de'] };

test("a user's choice follows them to another browser, whatever that asks for", async () => {
  const app = await startAccounts({ config });
  const first = await new Visitor(app.url).signIn();
  await first.submit('/account/locale', { language: 'de', timeZone: 'Europe/Berlin' });

  const second = await new Visitor(app.url, { 'accept-language': 'en' }).signIn();
  expect((await second.get('/nowhere')).headers['content-language']).toBe('de');
  expect((await second.get('/account')).text).toContain('<option value="Europe/Berlin" selected>');
});

test.each([
  { language: 'tlh', timeZone: 'UTC' },
  { language: 'de', timeZone: 'Mars/Olympus' },
])('%j is refused', async (form) => {
  const visitor = await new Visitor((await startAccounts({ config })).url).signIn();
  expect((await visitor.submit('/account/locale', form)).status).toBe(422);
});
