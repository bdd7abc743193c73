import { expect, test } from '@jest/globals';
import { DisableUser } from '../../../../app/src/application/accounts/disable-user.js';
import { UserDirectory } from '../../../../app/src/domain/accounts/user-directory.js';
import { Database } from '../../../../app/src/infrastructure/database/database.js';
import type { Client } from '../../../support/client.js';
import { inOrganisation } from '../../../support/organisations.js';
import { email, password } from '../accounts/start-accounts.js';
import { path, startOrganisation } from './start-organisation.js';

const newcomer = 'new@example.com';

const accept = async (client: Client, json: object) =>
  (await client.post('/api/invitations/acceptance', { json })).status;

test('an invitation makes a verified account, once, and its token is stored nowhere', async () => {
  const app = await startOrganisation();
  const token = await app.invite(' New@Example.com ', 'admin');
  const stored = app.container
    .get(Database)
    .query.selectFrom('organisation_invitations')
    .selectAll();
  expect(
    JSON.stringify(await inOrganisation(app, () => stored.executeTakeFirstOrThrow())),
  ).not.toContain(token);

  expect([await accept(app, { token }), await accept(app, { token, password: 'short' })]).toEqual([
    422, 422,
  ]);
  const twice = await Promise.all([1, 2].map(() => accept(app, { token, password })));
  expect(twice.filter((status) => status === 204)).toHaveLength(1);

  expect(await app.roleOf(newcomer)).toBe('admin');
  expect((await app.askForToken({ email: newcomer })).status).toBe(201);
  expect(await app.container.get(UserDirectory).isVerified((await app.userOf(newcomer))!)).toBe(
    true,
  );
  expect(await accept(await app.program({ email: newcomer }), { token })).toBe(422);
});

test('an email that has an account needs that user, and keeps its password', async () => {
  const app = await startOrganisation();
  const json = { token: await app.invite(email), password: 'the password of a thief' };
  expect([
    await accept(app, json),
    await accept(app.owner, json),
    await accept(await app.program(), json),
  ]).toEqual([401, 403, 204]);
  expect([await app.roleOf(email), (await app.askForToken()).status]).toEqual(['member', 201]);
  expect(
    (await app.owner.post(`${path}/invitations`, { json: { email, role: 'admin' } })).status,
  ).toBe(409);
});

test('where passwords are off, the account gets none', async () => {
  const app = await startOrganisation({ 'auth.passwords': false });
  const token = await app.invite(newcomer);
  expect([await accept(app, { token, password }), await accept(app, { token })]).toEqual([
    403, 204,
  ]);
});

test('a link ends when it expires, is sent again or is withdrawn', async () => {
  const app = await startOrganisation();
  const first = await app.invite(newcomer);
  app.clock.advance(7 * 24 * 60);
  expect(await accept(app, { token: first, password })).toBe(422);

  const tokens: string[] = [];
  for (let count = 0; count < 2; count++) {
    await app.owner.post(`${path}/invitations/1/resend`);
    tokens.push(await app.lastToken());
  }
  // Another user's 403 shows that the link still holds.
  expect([
    await accept(app.owner, { token: tokens[0] }),
    await accept(app.owner, { token: tokens[1] }),
  ]).toEqual([422, 403]);
  await app.owner.send('DELETE', `${path}/invitations/1`);
  expect(await accept(app, { token: tokens[1], password })).toBe(422);
});

test('nobody invites above their own role, or touches such an invitation', async () => {
  const app = await startOrganisation();
  const admin = await app.join('admin');
  await app.invite(newcomer, 'owner');
  const answers = [
    await admin.post(`${path}/invitations`, { json: { email, role: 'owner' } }),
    await admin.post(`${path}/invitations`, { json: { email: newcomer, role: 'member' } }),
    await admin.post(`${path}/invitations/1/resend`),
    await admin.send('DELETE', `${path}/invitations/1`),
  ];
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
});

test.each([['DELETE'], ['PATCH']])(
  'an invitation ends with the role of its sender (%s)',
  async (method) => {
    const app = await startOrganisation();
    const admin = await app.join('admin');
    const token = await app.invite(newcomer, 'admin', admin);
    await app.owner.send(method, `${path}/members/${admin.user.id}`, { json: { role: 'member' } });
    expect(await accept(app, { token, password })).toBe(422);
  },
);

test("a disabled user's invitation does not work", async () => {
  const app = await startOrganisation();
  const token = await app.invite(newcomer, 'owner');
  await app.container.get(DisableUser).execute(app.owner.user.email);
  expect(await accept(app, { token, password })).toBe(422);
});

test('a member can be removed, come back and be removed again', async () => {
  const app = await startOrganisation();
  const [user, { id }] = [await app.program(), (await app.userOf())!];
  for (let count = 0; count < 2; count++) {
    await accept(user, { token: await app.invite(email) });
    expect((await app.owner.send('DELETE', `${path}/members/${id}`)).status).toBe(204);
  }
});
