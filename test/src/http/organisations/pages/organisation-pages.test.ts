import { expect, test } from '@jest/globals';
import { Visitor } from '../../accounts/pages/visitor.js';
import { email, password } from '../../accounts/start-accounts.js';
import { startOrganisation } from '../start-organisation.js';

test('someone without an account chooses a password, and lands in the organisation', async () => {
  const app = await startOrganisation();
  const [visitor, link] = [
    new Visitor(app.url),
    `/invitations/acceptance?token=${await app.invite('new@example.com')}`,
  ];
  const refused = await visitor.submitPage(await visitor.get(link), { password: 'short' });
  expect(refused).toMatchObject({ status: 422, text: expect.stringContaining('Join Usual Ltd') });

  const { headers } = await visitor.submitPage(refused, { password });
  expect((await visitor.get(headers.location)).text).toContain('You are a member now.');
  expect((await visitor.get(link)).status).toBe(410);
});

test('someone with an account signs in first, and comes back', async () => {
  const app = await startOrganisation();
  const [visitor, link] = [
    new Visitor(app.url),
    `/invitations/acceptance?token=${await app.invite(email)}`,
  ];
  expect((await visitor.get(link)).text).toContain(`/login?next=${encodeURIComponent(link)}`);
  await visitor.signIn();
  await visitor.submitPage(await visitor.get(link));
  expect(await app.roleOf(email)).toBe('member');
});

test('a refusal is shown above the list of members', async () => {
  const visitor = await new Visitor((await startOrganisation()).url).signIn();
  await visitor.submit('/organisations', { name: '<b>Harbour' });
  const { headers } = await visitor.submit('/organisations/2/members/1', { _method: 'DELETE' });
  expect((await visitor.get(headers.location)).text).toMatch(
    /&lt;b&gt;Harbour.*An organisation needs an owner/s,
  );
});

test('saving an untouched row keeps the role that someone else has given meanwhile', async () => {
  const app = await startOrganisation();
  const { user } = await app.join('admin');
  const form = { _method: 'PATCH', role: 'member', shownRole: 'member' };
  await app.owner.post(`/organisations/1/members/${user.id}`, { form });
  expect(await app.roleOf(user.email)).toBe('admin');
});
