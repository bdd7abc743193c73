import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Client } from '../../../../../test/support/client.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { startGlewlwyd } from '../support/glewlwyd.js';

const METHODS = ['client_secret_basic', 'client_secret_post', 'client_secret_jwt'];
const SECRET = 'with-signs_that+need:escaping%20 0123456789';

async function start() {
  const provider = await startGlewlwyd();
  for (const method of METHODS)
    await provider.addClient(method, SECRET, method, 'https://shop.example/login/sso/callback');

  return async (clientId: string, config = {}) => {
    const folder = scratchFolder();
    const app = await startApp({
      config: {
        'app.url': 'https://shop.example',
        'log.directory': folder,
        'sso.issuer': provider.issuer,
        'sso.clientId': clientId,
        'sso.clientSecret': SECRET,
        ...config,
      },
    });
    /** Gives who is then signed in, or the refusal. */
    const signIn = async (spoil = (callback: string) => callback) => {
      const browser = new Client(app.url);
      const callback = await provider.visit((await browser.get('/login/sso')).headers.location);
      const { status, json } = await browser.get(spoil(callback));
      if (status !== 303) return `${status} ${json.detail}`;
      return /<h1>(.*)<\/h1>/.exec((await browser.get('/account')).text)?.[1];
    };
    const errors = () => app.close().then(() => readFileSync(`${folder}/error.log`, 'utf8'));
    return { signIn, errors };
  };
}

test.each(METHODS)(
  'a client that is registered for %s signs in, with the setting or without',
  async (method) => {
    const appFor = await start();
    for (const setting of ['auto', method]) {
      const { signIn } = await appFor(method, { 'sso.clientAuthMethod': setting });
      expect([await signIn(), await signIn()]).toEqual(['ada@example.com', 'ada@example.com']);
    }
  },
);

test.each([
  { 'sso.clientSecret': 'an old secret, as long as the new one' },
  { 'sso.clientAuthMethod': 'client_secret_post' },
])("with %j, the provider's refusal is reported as one", async (config) => {
  const { signIn, errors } = await (await start())('client_secret_basic', config);
  expect(await signIn()).toMatch(/^403 The provider has refused this application/);
  expect(await errors()).toMatch(/Check OIDC_CLIENT_ID.*unauthorized_client/);
});

test('a wrong code is a sign-in that has expired, and spoils no later one', async () => {
  const { signIn } = await (await start())('client_secret_basic');
  const spoil = (callback: string) => callback.replace(/code=\w{4}/, 'code=0000');
  expect(await signIn(spoil)).toMatch(/^400 This sign-in has expired/);
  expect(await signIn()).toBe('ada@example.com');
});
