import { expect, test } from '@jest/globals';
import { DomainEventListener, type DomainEvent } from 'keelson/database';
import { AccessTokens } from '../../../../../app/src/application/accounts/access-tokens.js';
import { ManageUsers } from '../../../../../app/src/application/accounts/manage-users.js';
import { AdministerUsers } from '../../../../../app/src/application/accounts/administer-users.js';
import { UserRepository } from '../../../../../app/src/domain/accounts/user-repository.js';
import { IdentityRepository } from '../../../../../app/src/domain/sso/identity-repository.js';
import { UserSearch } from '../../../../../app/src/domain/accounts/user-search.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { email, startAccounts } from '../../../../../test/src/http/accounts/start-accounts.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';

test.each([
  ['disable each other', (use, self, other) => use.setDisabled(self, other.id, true)],
  ['demote each other', (use, self, other) => use.setRole(self, other.id, 'admin', false)],
  ['both step down', (use, self) => use.setRole(self, self.id, 'admin', false)],
])('two admins who %s at the same moment leave one', async (_, act) => {
  const app = await startApp();
  const [use, search] = [app.container.get(AdministerUsers), app.container.get(UserSearch)];
  for (let round = 0; round < 5; round++) {
    const [left] = await search.lockAllWith('admin');
    const add = (name: string) =>
      app.container.get(UserRepository).add(`${name}${round}@example.com`, 'a hash', ['admin']);
    const [one, other] = [left ?? (await add('one')), await add('other')];
    await Promise.allSettled([act(use, one, other), act(use, other, one)]);
    expect(await search.lockAllWith('admin')).toHaveLength(1);
  }
});

test('another admin counts only with a way to sign in', async () => {
  const { container } = await startApp();
  const [use, users] = [container.get(AdministerUsers), container.get(UserRepository)];
  const admin = await users.add('admin@example.com', 'a hash', ['admin']);
  await use.setDisabled(
    admin,
    (await users.add('former@example.com', 'a hash', ['admin'])).id,
    true,
  );
  await users.add('alike@example.com', 'a hash', ['Admin', 'sub"admin', 'admins']);
  const passwordless = await users.add('robot@example.com', '', ['admin']);
  await expect(use.setDisabled(admin, admin.id, true)).rejects.toThrow('the last admin');

  await container
    .get(IdentityRepository)
    .add(passwordless.id, { issuer: 'https://example.com', subject: '1' });
  expect(await use.setDisabled(admin, admin.id, true)).toMatchObject({ isDisabled: true });
});

test.each([
  ['/admin/users/999', 404],
  ['/admin/users/99999999999999999999', 404],
  ['/admin/users?page=99&search=%25', 200],
])('%s is %d', async (path, status) => {
  const admin = await actAs(await startApp(), { roles: ['admin'] });
  expect((await admin.get(path)).status).toBe(status);
});

test('a listener that fails takes back a sign-in, a token and a change of roles', async () => {
  const handle = ({ action }: DomainEvent) => {
    if (action !== 'added') throw new Error('no');
  };
  const app = await startAccounts({
    override: (container) => container.bind(DomainEventListener).toConstantValue({ handle }),
  });
  const visitor = await new Visitor(app.url).signIn();
  expect((await visitor.get('/account')).status).toBe(303);
  expect((await app.askForToken()).status).toBe(500);
  await expect(app.container.get(ManageUsers).addRole(email, 'admin')).rejects.toThrow('no');
  expect(await app.userOf()).toMatchObject({ roles: [] });
  expect(await app.container.get(AccessTokens).list((await app.userOf())!)).toEqual([]);
});

test('a pasted role is stored as a typed one', async () => {
  const app = await startApp();
  const admin = await actAs(app, { roles: ['admin'] });
  await admin.post('/admin/users/1/roles', { json: { role: 'Bu\u0308ro\u00a0lead' } });
  expect((await admin.get('/api/me')).json.roles).toEqual(['admin', 'Büro lead']);
});

test.each([
  ['Admin', ['admin'], ['admin']],
  ['BÜRO', ['admin', 'Büro'], ['Büro']],
  ['Sales', ['admin', 'sales', 'Sales'], ['Sales']],
  ['Sales', ['admin'], ['Sales']],
])('the role %s, where %j are in use, is given as %j', async (role, roles, given) => {
  const app = await startApp();
  const admin = await actAs(app, { roles });
  const clerk = await actAs(app, { email: 'clerk@example.com' });
  await admin.post(`/admin/users/${clerk.user.id}/roles`, { json: { role } });
  expect((await clerk.get('/api/me')).json.roles).toEqual(given);
});
