import { expect, test } from '@jest/globals';
import { Mailer } from 'keelson/mail';
import { sentMail } from '../../../../../test/support/sent-mail.js';
import { startApp } from '../../../../../test/support/start-app.js';

test('the mailbox shows text as text with its links, and HTML in a sandbox', async () => {
  const app = await startApp();
  await app.container.get(Mailer).send({
    to: 'ada@example.com',
    subject: '<b>Welcome</b>',
    text: '<i>Open</i> https://example.com/?a=1&b=2.',
    html: '<script>alert(1)</script>',
  });
  const [{ id }] = await sentMail(app);

  expect((await app.get('/dev/mail')).text).not.toContain('<b>');
  const { text } = await app.get(`/dev/mail/${id}`);
  expect(text).toMatch(/<a href="https:\/\/example.com\/\?a=1&(?:amp|#38);b=2">/);
  expect(text).not.toMatch(/<(?:b|i|script)>/);
  const { headers } = await app.get(`/dev/mail/${id}/html`);
  expect(headers['content-security-policy']).toMatch(/^sandbox (?!.*allow-scripts)/);
});

test('there is no mailbox where mail goes to a server', async () => {
  const app = await startApp({ config: { 'mail.url': 'smtp://127.0.0.1' } });
  expect((await app.get('/dev/mail')).status).toBe(404);
});
