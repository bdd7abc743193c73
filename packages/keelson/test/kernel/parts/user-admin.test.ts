import { expect, test } from '@jest/globals';
import { DomainEventListener, type DomainEvent } from 'keelson/database';
import { AccessTokens } from '../../../../../app/src/application/accounts/access-tokens.js';
import { ManageUsers } from '../../../../../app/src/application/accounts/manage-users.js';
import { AdministerUsers } from '../../../../../app/src/application/accounts/administer-users.js';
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
    const one = left ?? (await actAs(app, { roles: ['admin'] })).user;
    const { user: other } = await actAs(app, { roles: ['admin'] });
    await Promise.allSettled([act(use, one, other), act(use, other, one)]);
    expect(await search.lockAllWith('admin')).toHaveLength(1);
  }
});

test('a disabled admin, or one of a role that only looks alike, does not count as another', async () => {
  const app = await startApp();
  const use = app.container.get(AdministerUsers);
  const [{ user: admin }, { user: former }] = [
    await actAs(app, { roles: ['admin'] }),
    await actAs(app, { roles: ['admin'] }),
    await actAs(app, { roles: ['Admin', 'sub"admin', 'admins'] }),
  ];
  await use.setDisabled(admin, former.id, true);
  await expect(use.setDisabled(admin, admin.id, true)).rejects.toThrow('the last admin');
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
