import { expect, test } from '@jest/globals';
import { Database } from 'keelson/database';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { password, startAccounts } from '../../../../../test/src/http/accounts/start-accounts.js';

const account = { email: 'new@example.com', password };

async function startRegistering() {
  const app = await startAccounts();
  const visitor = new Visitor(app.url);
  const form = await visitor.get('/register');
  /** The same browser, as it was before any answer arrived. */
  const twin = new Visitor(app.url);
  for (const cookie of visitor.cookies) twin.cookies.set(...cookie);
  const isIn = async (who: Visitor) => (await who.get('/account')).status === 200;
  return { app, visitor, twin, form, isIn };
}

test('two registrations at the same moment are one, and both are signed in', async () => {
  const { app, visitor, twin, form, isIn } = await startRegistering();
  const answers = await Promise.all([visitor, twin].map((who) => who.submitPage(form, account)));
  expect([answers.map(({ status }) => status), await isIn(visitor), await isIn(twin)]).toEqual([
    [303, 303],
    true,
    true,
  ]);

  const rows = await app.container
    .get(Database)
    .query.selectFrom('keelson_idempotency_keys' as never)
    .selectAll()
    .execute();
  expect(JSON.stringify(rows)).not.toMatch(/account|userId|enough/);
});

test('a repeat signs nobody in from another browser, with another password, or after a minute', async () => {
  const { app, visitor, twin, form, isIn } = await startRegistering();
  await visitor.submitPage(form, account);
  const stranger = new Visitor(app.url);
  await stranger.get('/register');
  const statuses = [
    (await stranger.submitPage(form, account)).status,
    (await twin.submitPage(form, { ...account, password: 'another long password' })).status,
  ];
  app.clock.advance(1);
  statuses.push((await twin.submitPage(form, account)).status);
  expect([statuses, await isIn(stranger), await isIn(twin)]).toEqual([
    [403, 409, 409],
    false,
    false,
  ]);
});

test('a repeat does not outlive a change of the password', async () => {
  const { visitor, twin, form, isIn } = await startRegistering();
  await visitor.submitPage(form, account);
  await visitor.submit('/account/password', {
    currentPassword: password,
    password: 'another long password',
  });
  await twin.submitPage(form, account);
  expect([await isIn(visitor), await isIn(twin)]).toEqual([true, false]);
});

test('a form that signed nobody in does not do so when it is repeated after signing out', async () => {
  const app = await startAccounts();
  const visitor = await new Visitor(app.url).signIn();
  const form = { _csrf: await visitor.csrfToken(), _key: 'k' };
  await visitor.post('/account/email/verification', { form });
  await visitor.submit('/logout');
  await visitor.post('/account/email/verification', { form });
  expect((await visitor.get('/account')).status).toBe(303);
});
