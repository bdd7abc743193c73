import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { startServer, succeed, until } from '../../kernel/support/processes.js';
import { scratchFolder } from '../../kernel/support/scratch.js';
import { startSmtp } from '../../kernel/support/smtp.js';
import { openPage } from '../support/browser.js';
import { queueOf, withJobs } from './with-jobs.js';

jest.setTimeout(300_000);

const SQLITE = 'sqlite:data/app.sqlite';
const mail = { to: 'ada@example.com', subject: 'Hello', text: 'Hi' };

test('production without a mail server warns, keeps the mail, and sends it once there is one', async () => {
  const app = withJobs(SQLITE);
  const server = await startServer(app.folder, app.variables);
  await server.post('/work', { json: { mail } });
  await until(async () => (await queueOf(server))[0].state === 'failed');
  expect(server.output.stdout).toMatch(/No mail can be delivered.*has failed for good/s);
  expect(await app.cli('jobs:list', '--failed')).toMatch(/mail:deliver +failed +1 +No mail server/);
  expect((await server.get('/dev/mail')).status).toBe(404);
  server.child.kill();
  await server.ended;

  const smtp = await startSmtp();
  await app.cli('jobs:retry', '--all');
  await startServer(app.folder, {
    ...app.variables,
    MAIL_URL: smtp.url,
    MAIL_FROM: 'Shop <shop@example.com>',
  });
  expect(await until(() => smtp.received[0])).toMatchObject({
    subject: 'Hello',
    from: { name: 'Shop', address: 'shop@example.com' },
  });
});

test.each([
  ['smtp', false],
  ['smtps', true],
])(
  '%s:// gives the password only to a server whose certificate is trusted',
  async (scheme, secure) => {
    const keys = scratchFolder();
    await succeed(
      keys,
      'openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=mail -addext subjectAltName=IP:127.0.0.1'.split(
        ' ',
      ),
    );
    const [key, cert] = ['key', 'cert'].map((file) => readFileSync(join(keys, file)));
    const smtp = await startSmtp({ key, cert, secure });
    const app = withJobs(SQLITE, {
      MAIL_URL: `${scheme}://shop:p%23ss@${smtp.host}`,
      MAIL_FROM: 'shop@example.com',
    });

    const wary = await startServer(app.folder, app.variables);
    await wary.post('/work', { json: { mail } });
    expect(await until(async () => (await queueOf(wary))[0].error)).toMatch(
      /self.signed certificate/,
    );
    expect(smtp.logins).toEqual([]);
    wary.child.kill();
    expect(JSON.stringify(await wary.ended)).not.toMatch(/p(?:%23|#)ss/);

    const trusting = await startServer(app.folder, {
      ...app.variables,
      NODE_EXTRA_CA_CERTS: join(keys, 'cert'),
    });
    await trusting.post('/work', { json: { mail } });
    expect((await until(() => smtp.received[0])).isSecure).toBe(true);
    expect(smtp.logins[0]).toBe('shop p#ss');
  },
);

test("the development mailbox follows a mail's links, and runs none of its scripts", async () => {
  const app = withJobs(SQLITE, { NODE_ENV: 'development' });
  const server = await startServer(app.folder, app.variables);
  const link = `${server.url}/hello/Ada?a=1&b=2`;
  const script = "document.body.append('RAN' + 'SCRIPT')";
  await server.post('/work', {
    json: {
      mail: {
        to: 'Ada <ada@example.com>',
        subject: '<b>Welcome</b>',
        text: `Open ${link}. <script>${script}</script>`,
        html: `<h1 style="color: teal">Welcome</h1><a href="${link}">Open it</a><script>${script}</script><img src="data:," onerror="${script}">`,
      },
    },
  });
  await until(async () => (await server.get('/dev/mail')).text.includes('Welcome'));

  const { page, picture } = await openPage(server.url);
  await page.goto('/dev/mail');
  await picture('mailbox');
  await page.getByRole('link', { name: '<b>Welcome</b>' }).click();
  await page.waitForLoadState('load');
  await picture('mail');
  const shown = page.url();
  expect(await page.frameLocator('iframe').locator('body').innerText()).toMatch(
    /^Welcome\s+Open it\s*$/,
  );
  expect(await page.innerText('body')).not.toContain('RANSCRIPT');

  await page.frameLocator('iframe').getByRole('link').click();
  await page.waitForURL(link);
  await page.goto(shown);
  await page.getByRole('link', { name: link }).click();
  expect(await page.innerText('body')).toBe('Hello, Ada');

  await page.goto(`${shown}/html`);
  expect(await page.innerText('body')).not.toContain('RANSCRIPT');
});
