import { expect, test } from '@jest/globals';
import { Transactions } from 'keelson/database';
import { InvalidMail, Links, Mailer } from 'keelson/mail';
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
