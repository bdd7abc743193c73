import { expect, test } from '@jest/globals';
import { sql } from 'kysely';
import { Command } from 'keelson';
import { Database, Transactions } from 'keelson/database';
import { JobQueue, PermanentFailure } from 'keelson/jobs';
import { InvalidMail, Links, Mailer, MailTransport } from 'keelson/mail';
import { runJobs } from '../../../../../test/support/run-jobs.js';
import { sentMail } from '../../../../../test/support/sent-mail.js';
import { startApp } from '../../../../../test/support/start-app.js';

const mail = { to: 'ada@example.com', subject: 'Welcome', text: 'Hello' };

test('a test reads what was sent', async () => {
  const app = await startApp({
    config: { 'mail.from': 'Shop <hello@example.com>', 'app.url': 'https://shop.example.com' },
  });
  const link = app.container.get(Links).to('mailbox', {}, { page: 2 });
  await app.container.get(Mailer).send({ ...mail, cc: 'Bob <bob@example.com>', text: link });

  expect(await sentMail(app)).toMatchObject([
    {
      from: { name: 'Shop', address: 'hello@example.com' },
      to: [{ address: 'ada@example.com' }],
      cc: [{ name: 'Bob', address: 'bob@example.com' }],
      subject: 'Welcome',
      text: expect.stringMatching(/^https:\/\/shop\.example\.com.*\/dev\/mail\?page=2$/),
    },
  ]);
});

test('a transaction that is rolled back sends nothing', async () => {
  const app = await startApp();
  await expect(
    app.container.get(Transactions).run(async () => {
      await app.container.get(Mailer).send(mail);
      throw new Error('No stock.');
    }),
  ).rejects.toThrow('No stock.');
  expect(await sentMail(app)).toEqual([]);
});

test.each(['ada@example.com, eve@example.com', 'ada@example.com\r\nBcc: eve@example.com'])(
  '%j is not one recipient',
  async (to) => {
    const mailer = (await startApp()).container.get(Mailer);
    await expect(mailer.send({ ...mail, to })).rejects.toThrow(InvalidMail);
  },
);

const many = (count) => Array.from({ length: count }, (_, index) => `reader${index}@example.com`);

test.each(['to', 'cc', 'bcc'])('what a mailing stores grows in step with its %s', async (field) => {
  const app = await startApp();
  await app.container.get(Mailer).send({ ...mail, text: 'x'.repeat(50_000), [field]: many(300) });
  const jobs = await app.container.get(JobQueue).claim('mail:deliver', 1000);
  expect(jobs).toHaveLength(field === 'to' ? 300 : 301);
  expect(Math.max(...jobs.map(({ payload }) => payload!.length))).toBeLessThan(50);
});

test('each recipient of a large mailing gets it whole, and it is kept until the last job has gone', async () => {
  const delivered: string[] = [];
  const deliver = async ({ text, bcc }, recipient) => {
    if (recipient === mail.to) throw new PermanentFailure('No such user');
    delivered.push(`${recipient} ${text.length} ${bcc.length}`);
  };
  const app = await startApp({
    override: (container) => container.rebind(MailTransport).toConstantValue({ deliver } as never),
  });
  const kept = async () =>
    (await sql`select id from keelson_mails`.execute(app.container.get(Database).query)).rows
      .length;

  await app.container.get(Mailer).send({ ...mail, text: 'x'.repeat(50_000), bcc: many(3) });
  await expect(runJobs(app)).rejects.toThrow('No such user');
  await runJobs(app);
  expect([delivered.sort(), await kept()]).toEqual([many(3).map((to) => `${to} 50000 3`), 1]);

  const discard = app.container.getAll(Command).find(({ name }) => name === 'jobs:discard')!;
  await discard.run({ args: [], options: { all: true }, print() {} });
  expect(await kept()).toBe(0);

  await app.container.get(Mailer).send({ ...mail, to: many(3), text: 'x'.repeat(50_000) });
  await runJobs(app);
  expect([delivered.length, await kept()]).toEqual([6, 0]);
});

test('a mail with a higher priority passes those before it', async () => {
  const app = await startApp();
  await app.container.get(Mailer).send({ ...mail, subject: 'News' }, { priority: -1 });
  await app.container.get(Mailer).send({ ...mail, subject: 'Order' });
  const [first] = await app.container.get(JobQueue).claim('mail:deliver', 1);
  expect(first.payload).toContain('Order');
});

test('an option that would have no effect is refused', async () => {
  const mailer = (await startApp()).container.get(Mailer);
  await expect(mailer.send(mail, { delaySeconds: 60 } as never)).rejects.toThrow('"delaySeconds"');
});
