import { expect, test } from '@jest/globals';
import { startApp } from '../../../support/start-app.js';

test('a problem is in the language that the client asks for, and keeps its code', async () => {
  const app = await startApp({ config: { 'i18n.locales': ['en', 'de'] } });
  expect(await app.get('/nowhere', { 'accept-language': 'de-AT' })).toMatchObject({
    headers: { 'content-language': 'de' },
    json: { title: 'Nicht gefunden', code: 'not_found' },
  });
});
