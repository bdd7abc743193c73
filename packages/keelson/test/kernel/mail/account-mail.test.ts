import { expect, test } from '@jest/globals';
import { Mailer } from 'keelson/mail';
import { email } from '../../../../../test/src/http/accounts/start-accounts.js';
import {
  newPassword,
  startRecovery,
} from '../../../../../test/src/http/accounts/recovery/start-recovery.js';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { startSmtp } from '../support/smtp.js';

async function start() {
  const smtp = await startSmtp();
  const app = await startRecovery({ 'mail.url': smtp.url, 'mail.from': 'shop@example.com' });
  return { smtp, app, ask: () => app.post('/api/password-resets', { json: { email } }) };
}

test('a reset goes out before a mailing that was queued first', async () => {
  const { smtp, app, ask } = await start();
  const bcc = ['a', 'b', 'c'].map((name) => `${name}@example.com`);
  await app.container.get(Mailer).send({ to: [], bcc, subject: 'News', text: 'Hello' });
  await ask();
  await runJobs(app);
  expect(smtp.received.map(({ subject }) => subject)).toEqual([
    'Reset your password',
    'News',
    'News',
    'News',
  ]);
});

test('a link that is sent after an outage has its whole life', async () => {
  const { smtp, app, ask } = await start();
  smtp.refusals.set(email, 451);
  await ask();
  for (let tries = 0; tries < 5; tries++, app.clock.advance(20))
    await expect(runJobs(app, { afterSeconds: 1200 })).rejects.toThrow('451');

  smtp.refusals.clear();
  await runJobs(app, { afterSeconds: 1200 });
  app.clock.advance(29);
  const [token] = /(?<=token=)\w+/.exec(smtp.received[0].text!)!;
  const reply = await app.send('PUT', '/api/password', { json: { token, password: newPassword } });
  expect(reply.status).toBe(204);
});
