// Format 2 of the data promise: queues, links and identities.

import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { Client } from '../../../../../test/support/client.js';
import { startServer, succeed, until } from '../../kernel/support/processes.js';
import { startProvider } from '../../kernel/support/provider.js';
import { startSmtp } from '../../kernel/support/smtp.js';
import { ENGINES, queueOf, untilIdle, withJobs } from '../jobs/with-jobs.js';
import { releasedProject } from '../support/release.js';

jest.setTimeout(1_200_000);

const [email, password] = ['user@example.com', 'another long password'];
const mailTo = (to: string) => ({
  to,
  subject: 'Größe 😀',
  text: 'Hi',
  attachments: [{ filename: 'Büro.txt', content: 'Stored' }],
});

test.each(ENGINES)(
  "what 0.2.0 queued, mailed and linked on %s works under today's code",
  async (engine, url) => {
    const [release, smtp, provider] = await Promise.all([
      releasedProject('0.2.0'),
      startSmtp(),
      startProvider(),
    ]);
    provider.allow('https://shop.example');
    const variables = {
      APP_URL: 'https://shop.example',
      MAIL_URL: smtp.url,
      MAIL_FROM: 'shop@example.com',
      OIDC_ISSUER: provider.issuer,
      OIDC_CLIENT_ID: 'shop',
      OIDC_CLIENT_SECRET: provider.config['sso.clientSecret'],
    };
    const address = await url();
    const [before, today] = [withJobs(address, variables, release), withJobs(address, variables)];
    for (const { folder } of [before, today])
      cpSync(join(release, 'config/global.yaml'), join(folder, 'config/global.yaml'));

    /** Gives the email of the account that the provider's Ada reaches. */
    const signIn = async (server: Client) => {
      const browser = new Client(server.url);
      await browser.get(
        await provider.visit((await browser.get('/login/sso')).headers.location, 'ada'),
      );
      return /<h1>(.*@.*)<\/h1>/.exec((await browser.get('/account')).text)?.[1];
    };
    const mailsOf = (recipient: string) =>
      smtp.received.filter(({ recipients }) => recipients[0] === recipient);

    // With a worker: an open link, a linked identity, and a job that has failed for good.
    await succeed(
      before.folder,
      ['node', 'dist/app/cli.js', 'user:create', email],
      before.variables,
      'a long enough password',
    );
    const working = await startServer(before.folder, before.variables);
    provider.people.ada = { email: 'ada@example.com', email_verified: true };
    expect(await signIn(working)).toBe('ada@example.com');
    smtp.refusals.set('refused@example.com', 550);
    await working.post('/work', { json: { mail: mailTo('refused@example.com') } });
    await working.post('/api/password-resets', { json: { email } });
    const [, token] = /token=(\S+)/.exec((await until(() => mailsOf(email)[0])).text!)!;
    await until(async () => (await queueOf(working)).map(({ state }) => state).join() === 'failed');
    working.child.kill();
    await working.ended;

    // Without one: a job, a mail and an account's mail that wait.
    const idle = await startServer(before.folder, { ...before.variables, JOBS_WORKER: 'off' });
    await idle.post('/work', {
      json: { notes: [{ text: 'Zoë' }], mail: mailTo('queued@example.com') },
    });
    await idle.post('/api/password-resets', { json: { email: 'ada@example.com' } });
    idle.child.kill('SIGKILL');
    await idle.ended;
    if (engine === 'SQLite')
      cpSync(join(before.folder, 'data'), join(today.folder, 'data'), { recursive: true });
    const queue = await before.queue();
    expect(queue.map(({ state }) => state).sort()).toEqual([
      'failed',
      'waiting',
      'waiting',
      'waiting',
    ]);

    await today.cli('migrate');
    expect(await today.cli('migrate', 'status')).not.toMatch(/edited|pending|newer/i);
    expect(await today.queue()).toMatchObject(queue);
    smtp.refusals.clear();
    await today.cli('jobs:retry', '--all');
    const server = await startServer(today.folder, today.variables);
    await untilIdle(server);

    expect(today.runs()).toEqual(['Zoë']);
    for (const recipient of ['queued@example.com', 'refused@example.com'])
      expect(mailsOf(recipient)).toMatchObject([
        { subject: 'Größe 😀', attachments: [{ filename: 'Büro.txt' }] },
      ]);
    expect(mailsOf('ada@example.com')).toHaveLength(1);
    expect((await server.send('PUT', '/api/password', { json: { token, password } })).status).toBe(
      204,
    );
    expect((await server.post('/api/tokens', { json: { email, password } })).status).toBe(201);
    // Only the stored link can lead this identity to its account.
    provider.people.ada = { email: 'renamed@example.com', email_verified: true };
    expect(await signIn(server)).toBe('ada@example.com');
  },
);
