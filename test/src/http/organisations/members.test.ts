import { expect, test } from '@jest/globals';
import { actAs } from '../../../support/act-as.js';
import { path, startOrganisation } from './start-organisation.js';

test('whoever creates an organisation owns it, and lists only their own', async () => {
  const user = await actAs(await startOrganisation());
  const created = await user.post('/api/organisations', { json: { name: ' Harbour ' } });
  expect(created).toMatchObject({ status: 201, json: { id: 2, name: 'Harbour', role: 'owner' } });

  await user.send('PATCH', created.headers.location, { json: { name: 'Port' } });
  expect((await user.get('/api/organisations')).json.items).toEqual([
    { id: 2, name: 'Port', role: 'owner' },
  ]);
  expect((await user.get('/api/organisations/2/members')).json.items).toEqual([
    { userId: user.user.id, email: user.user.email, role: 'owner' },
  ]);
});

test.each([' ', 'two\nlines', 'x'.repeat(101), null])('refuses the name %j', async (name) => {
  const { owner } = await startOrganisation();
  expect((await owner.post('/api/organisations', { json: { name } })).json).toMatchObject({
    status: 422,
    errors: expect.arrayContaining([expect.objectContaining({ field: 'name' })]),
  });
});

test("a visitor gets 401, another organisation's owner 404, and a member without the role 403", async () => {
  const app = await startOrganisation();
  const outsider = await actAs(app);
  await outsider.post('/api/organisations', { json: { name: 'Other' } });
  const statuses = [app, outsider, await app.join('member'), await app.join('admin')].map(
    async (client) => (await client.get(`${path}/invitations`)).status,
  );
  expect(await Promise.all(statuses)).toEqual([401, 404, 403, 200]);

  for (const id of ['9', '0', '01', '9'.repeat(30)])
    expect((await app.owner.get(`/api/organisations/${id}/members`)).status).toBe(404);
  expect(
    (await outsider.send('DELETE', `/api/organisations/2/members/${app.owner.user.id}`)).status,
  ).toBe(404);
});

test.each([
  ['owner', 'member', 'owner', 200],
  ['admin', 'member', 'admin', 200],
  ['admin', 'member', 'owner', 403],
  ['admin', 'owner', 'member', 403],
  ['member', 'member', 'member', 403],
  ['owner', 'member', 'king', 422],
] as const)('%s changes %s to %s: %i', async (actorRole, before, role, status) => {
  const app = await startOrganisation();
  const [actor, { user }] = [await app.join(actorRole), await app.join(before)];
  expect((await actor.send('PATCH', `${path}/members/${user.id}`, { json: { role } })).status).toBe(
    status,
  );
  expect(await app.roleOf(user.email)).toBe(status === 200 ? role : before);
});

test('a member who is removed, or leaves, is out at the next request', async () => {
  const app = await startOrganisation();
  const [admin, one, two] = [
    await app.join('admin'),
    await app.join('member'),
    await app.join('member'),
  ];
  const remove = async (actor, { user }) =>
    (await actor.send('DELETE', `${path}/members/${user.id}`)).status;

  expect([await remove(one, two), await remove(admin, app.owner)]).toEqual([403, 403]);
  expect([await remove(admin, one), await remove(two, two)]).toEqual([204, 204]);
  expect([(await one.get(path)).status, (await two.get(path)).status]).toEqual([404, 404]);
});

test('one owner stays, also when two step down at the same moment', async () => {
  const app = await startOrganisation();
  const owners = [app.owner, await app.join('owner')];
  const answers = await Promise.all(
    owners.map((each) =>
      each.send('PATCH', `${path}/members/${each.user.id}`, { json: { role: 'admin' } }),
    ),
  );
  expect(answers.map(({ status }) => status)).toEqual(expect.arrayContaining([200, 409]));

  const last = owners[answers.findIndex(({ status }) => status === 409)];
  expect((await last.send('DELETE', `${path}/members/${last.user.id}`)).json.code).toBe(
    'last_owner',
  );
});
