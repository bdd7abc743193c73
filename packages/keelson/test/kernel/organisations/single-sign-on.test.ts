import { expect, test } from '@jest/globals';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { startOrganisation } from '../../../../../test/src/http/organisations/start-organisation.js';
import { startProvider } from '../support/provider.js';

async function start() {
  const provider = await startProvider();
  const app = await startOrganisation({ ...provider.config, 'auth.passwords': false });
  provider.allow(app.url);
  const signIn = async (link: string, name: string) => {
    provider.people[name] = { email: `${name}@example.com`, email_verified: true };
    const visitor = new Visitor(app.url);
    const { headers } = await visitor.get(
      await provider.visit((await visitor.get(link)).headers.location, name),
    );
    return { visitor, page: await visitor.get(headers.location) };
  };
  return { app, signIn, token: await app.invite('ada@example.com', 'admin') };
}

test('the invitation offers single sign-on, which leads back to it, and only its address gets in', async () => {
  const { app, signIn, token } = await start();
  const { text } = await new Visitor(app.url).get(`/invitations/acceptance?token=${token}`);
  expect(text).not.toContain('type="password"');
  const link = /href="(\/login\/sso[^"]*)"/.exec(text)![1];

  const other = await signIn(link, 'bob');
  expect(other.page.text).toContain('You are signed in as bob@example.com');
  expect((await other.visitor.submit('/invitations/acceptance', { token })).status).toBe(403);

  const { visitor, page } = await signIn(link, 'ada');
  expect((await visitor.submitPage(page)).headers.location).toBe('/organisations/1');
  expect(await app.roleOf('ada@example.com')).toBe('admin');
});

test("an account that the API has made without a password is the provider's user's", async () => {
  const { app, signIn, token } = await start();
  await app.post('/api/invitations/acceptance', { json: { token } });
  const { page } = await signIn('/login/sso?next=/organisations/1/members', 'ada');
  expect(page).toMatchObject({
    status: 200,
    text: expect.stringContaining('<td>ada@example.com'),
  });
});
