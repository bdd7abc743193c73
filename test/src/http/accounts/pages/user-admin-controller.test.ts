import { expect, test } from '@jest/globals';
import { ManageUsers } from '../../../../../app/src/application/accounts/manage-users.js';
import { actAs } from '../../../../support/act-as.js';
import { email, startAccounts } from '../start-accounts.js';
import { Visitor } from './visitor.js';

async function startAdmin() {
  const app = await startAccounts();
  const { id } = await app.container.get(ManageUsers).addRole(email, 'admin');
  const clerk = await actAs(app, { email: 'zoë@example.com' });
  const [own, clerks] = [id, clerk.user.id].map((each) => `/admin/users/${each}`);
  return { app, clerk, own, clerks, admin: await new Visitor(app.url).signIn() };
}

test('only an admin sees the users, and finds one by email', async () => {
  const { admin, clerk, clerks } = await startAdmin();
  expect((await clerk.get('/admin/users')).status).toBe(403);
  expect((await clerk.post(`${clerks}/roles`, { json: { role: 'admin' } })).status).toBe(403);
  const { text } = await admin.get('/admin/users?search=ZOE');
  expect(text.match(/\S+?@example.com/g)).toEqual([`href="${clerks}">zoë@example.com`]);
});

test('a role holds from the next request, until it is taken away', async () => {
  const { admin, clerk, clerks } = await startAdmin();
  await admin.submit(`${clerks}/roles`, { role: ' admin ' });
  expect((await clerk.get('/admin/users')).status).toBe(200);
  await admin.submit(`${clerks}/roles`, { role: 'admin', isGiven: 'false' });
  expect((await clerk.get('/admin/users')).status).toBe(403);
});

test.each([
  ['status', true],
  ['sign-out', false],
])("%s ends the user's tokens", async (action, isDisabled) => {
  const { app, admin, clerk, clerks } = await startAdmin();
  await admin.submit(`${clerks}/${action}`, { isDisabled: 'true' });
  expect((await clerk.get('/admin/users')).status).toBe(401);
  expect(await app.userOf(clerk.user.email)).toMatchObject({ isDisabled });
});

test('the last admin can neither step down nor be disabled', async () => {
  const { admin, own } = await startAdmin();
  for (const action of ['roles', 'status']) {
    await admin.submit(`${own}/${action}`, { role: 'admin', isGiven: 'false', isDisabled: 'true' });
    expect((await admin.get(own)).text).toContain('This is the last admin');
  }
});
