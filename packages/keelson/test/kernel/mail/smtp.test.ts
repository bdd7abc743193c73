import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { JobQueue } from 'keelson/jobs';
import { Mailer } from 'keelson/mail';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { scratchFolder } from '../support/scratch.js';
import { startSmtp } from '../support/smtp.js';

const mail = { to: 'ada@example.com', subject: 'Welcome', text: 'Hello' };

async function sendingTo(url: string, config = {}) {
  const app = await startApp({
    config: { 'mail.url': url, 'mail.from': 'Shop <hello@example.com>', ...config },
  });
  return Object.assign(app, {
    mailer: app.container.get(Mailer),
    queue: app.container.get(JobQueue),
  });
}

test('a mail arrives whole, once for each recipient, and names no blind copy', async () => {
  const smtp = await startSmtp();
  const app = await sendingTo(smtp.url);
  await app.mailer.send({
    to: ['Zoë <zoe@example.com>', "o'hara+tag@example.com"],
    cc: 'zoe@example.com',
    bcc: 'audit@example.com',
    replyTo: 'help@example.com',
    subject: 'Grüße 😀',
    text: 'One\n.\nTwo',
    html: '<p>Grüße</p>',
    attachments: [{ filename: 'ä.pdf', content: new Uint8Array([0, 255]) }],
  });
  await runJobs(app);

  expect(smtp.received.map(({ recipients }) => recipients.join()).sort()).toEqual([
    'audit@example.com',
    "o'hara+tag@example.com",
    'zoe@example.com',
  ]);
  expect(new Set(smtp.received.map(({ messageId }) => messageId)).size).toBe(1);
  expect(smtp.received.filter(({ raw }) => raw.includes('audit'))).toEqual([]);
  const [{ text, html, attachments, ...headers }] = smtp.received;
  expect([text?.trim(), html?.trim()]).toEqual(['One\n.\nTwo', '<p>Grüße</p>']);
  expect(
    attachments.map(({ filename, mimeType, content }) => [
      filename,
      mimeType,
      Buffer.from(content as ArrayBuffer).toString('hex'),
    ]),
  ).toEqual([['ä.pdf', 'application/pdf', '00ff']]);
  expect(headers).toMatchObject({
    subject: 'Grüße 😀',
    from: { name: 'Shop', address: 'hello@example.com' },
    replyTo: [{ address: 'help@example.com' }],
    to: [{ name: 'Zoë', address: 'zoe@example.com' }, { address: "o'hara+tag@example.com" }],
  });
});

test.each([
  ['Hi\r\nBcc: eve@example.com\r\n\r\nBody', 'Hi Bcc: eve@example.com Body'],
  ['" <eve@example.com>, "', '" <eve@example.com>, "'],
  ['a\u2028b\0c', 'a b c'],
  ['=?utf-8?Q?a=0D=0ABcc:_eve?=', '=?utf-8?Q?a=0D=0ABcc:_eve?='],
])('%j stays text in a subject and a name', async (written, shown) => {
  const smtp = await startSmtp();
  const app = await sendingTo(smtp.url);
  await app.mailer.send({ ...mail, to: { name: written, address: mail.to }, subject: written });
  await runJobs(app);
  expect(smtp.received).toMatchObject([
    { recipients: [mail.to], to: [{ name: shown, address: mail.to }], subject: shown },
  ]);
  expect(smtp.received[0].bcc).toBeUndefined();
});

test('a temporary refusal is retried and a permanent one is not, each for its recipient alone', async () => {
  const smtp = await startSmtp();
  smtp.refusals.set('later@example.com', 451).set('never@example.com', 550);
  const app = await sendingTo(smtp.url, { 'jobs.worker': false });
  await app.mailer.send({
    ...mail,
    to: ['later@example.com', 'never@example.com', 'now@example.com'],
  });
  for (let count = 0; count < 3; count++) await runJobs(app).catch(() => {});
  smtp.refusals.clear();
  await runJobs(app, { afterSeconds: 10 });

  expect(smtp.received.map(({ recipients }) => recipients)).toEqual([
    ['now@example.com'],
    ['later@example.com'],
  ]);
  expect(await app.queue.list()).toMatchObject([
    { state: 'failed', attempts: 1, error: expect.stringMatching(/never@example.com.*550/) },
  ]);
});

const refusal =
  (responseCode, text = 'Refused') =>
  (...args) =>
    args.at(-1)(Object.assign(new Error(text), { responseCode }));

test.each([
  ['waiting', '530', { authOptional: false }],
  ['waiting', '554', { onConnect: refusal(554) }],
  ['waiting', '553', { onMailFrom: refusal(553) }],
  ['waiting', '503', { onRcptTo: refusal(503) }],
  ['waiting', '530', { onRcptTo: refusal(530) }],
  ['waiting', '554', { onRcptTo: refusal(554, '5.7.1 Relay access denied') }],
  ['failed', '552', { onMailFrom: refusal(552) }],
  ['failed', '550', { onRcptTo: refusal(550, 'User unknown in relay recipient table') }],
  [
    'failed',
    '554',
    { onData: (stream, _, done) => stream.resume().on('end', () => refusal(554)(done)) },
  ],
])('a mail is left %s by a %s (%#)', async (state, code, options) => {
  const app = await sendingTo((await startSmtp(options)).url);
  await app.mailer.send(mail);
  await expect(runJobs(app)).rejects.toThrow(code);
  expect(await app.queue.list()).toMatchObject([{ state }]);
});

test('a wrong password is retried, and the error names the setting', async () => {
  const smtp = await startSmtp({ disabledCommands: [], onAuth: refusal(535) });
  const app = await sendingTo(`smtp://shop:old@${smtp.host}?tls.rejectUnauthorized=false`);
  await app.mailer.send(mail);
  await expect(runJobs(app)).rejects.toThrow(/535.*MAIL_URL/);
  expect(await app.queue.list()).toMatchObject([{ state: 'waiting' }]);
});

test.each([[['STARTTLS']], [[]]])(
  'a server may take longer than a step to accept a mail, without %j',
  async (disabledCommands) => {
    const onData = (stream, _, done) =>
      stream.resume().on('end', () => setTimeout(() => done(), 2500));
    const smtp = await startSmtp({ disabledCommands, onData });
    const app = await sendingTo(`${smtp.url}?tls.rejectUnauthorized=false`, {
      'mail.timeoutSeconds': 2,
    });
    await app.mailer.send(mail);
    expect(await runJobs(app)).toEqual(['mail:deliver']);
  },
  20_000,
);

test('a server that is silent is given up on, and tried again', async () => {
  const smtp = await startSmtp({ onConnect() {} });
  const app = await sendingTo(smtp.url, { 'mail.timeoutSeconds': 0.1 });
  await app.mailer.send(mail);
  await expect(runJobs(app)).rejects.toThrow(/Greeting never received|Timeout/);
  expect(await app.queue.list()).toMatchObject([{ state: 'waiting', attempts: 1 }]);
});

test.each([
  ['offers no TLS', {}, /STARTTLS/],
  ['has a certificate that is not to be trusted', { disabledCommands: [] }, /certificate/],
])('a server that %s never sees the password', async (_, options, reason) => {
  const smtp = await startSmtp(options);
  const app = await sendingTo(`smtp://shop:s3cret@${smtp.host}`);
  await app.mailer.send(mail);
  await expect(runJobs(app)).rejects.toThrow(reason);
  expect([smtp.logins, smtp.received]).toEqual([[], []]);
});

test("a sent mail's text is nowhere in the SQLite file or the log", async () => {
  const [smtp, folder] = [await startSmtp(), scratchFolder()];
  const app = await sendingTo(smtp.url, {
    'database.url': `sqlite:${folder}/app.sqlite`,
    'log.directory': folder,
    'log.level': 'silly',
  });
  for (const length of [1, 3000])
    await app.mailer.send({ ...mail, text: 'secret-link '.repeat(length) });
  await runJobs(app);
  await app.close();
  expect(smtp.received).toHaveLength(2);
  for (const file of ['app.sqlite', 'app.log'])
    expect(readFileSync(join(folder, file)).includes('secret-link')).toBe(false);
});
