import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import addressparser from 'nodemailer/lib/addressparser';
import { readContact, readMail, smtpOptions } from 'keelson/mail';
import { startApp } from '../../../../../test/support/start-app.js';

test.each([
  [' ada@example.com\n', '', 'ada@example.com'],
  ['<ada@localhost>', '', 'ada@localhost'],
  ['Lovelace, Ada <ada@example.com>', 'Lovelace, Ada', 'ada@example.com'],
  ['"Ada \\"@\\" L" <ada@example.com>', 'Ada "@" L', 'ada@example.com'],
  ['jörg@bücher.example', '', 'jörg@bücher.example'],
])('%j is one address', (written, name, address) => {
  expect(readContact('to', written)).toEqual({ name, address });
});

test.each([
  [{ to: 'a@example.com; b@example.com' }, '"to" must be one email address'],
  [{ to: 'a@example.com, B <b@example.com>' }, '"to" must be one'],
  [{ to: 'A <a@example.com> <b@example.com>' }, '"to" must be one'],
  [{ to: 'a@example.com b@example.com' }, '"to" must be one'],
  [{ to: 'team: a@example.com;' }, '"to" must be one'],
  [{ to: { address: 'a@example.com,b@example.com' } }, '"to" must be one'],
  [{ to: [null] }, '"to" must be one'],
  [{ to: '' }, '"to" must be one'],
  [{ to: [] }, 'needs a recipient'],
  [{ to: undefined }, 'needs a recipient'],
  [{ replyTo: 'a@example.com\nBcc: b@example.com' }, '"replyTo" must be one'],
  [{ subject: undefined }, '"subject" must be text'],
  [{ text: undefined }, 'needs "text", "html" or both'],
  [{ html: { path: 'package.json' } }, '"html" must be text'],
  [{ template: 'welcome' }, 'has no field "template"'],
  [{ attachments: [{ filename: 'a', path: 'package.json' }] }, 'has no field "path"'],
  [
    { attachments: [{ filename: 'a', content: '', contentType: 'a/b\r\nX: y' }] },
    '"contentType" must be',
  ],
])('a mail with %j is refused', (fields, reason) => {
  expect(() =>
    readMail({ to: 'a@example.com', subject: '', text: '', ...fields } as never),
  ).toThrow(reason);
});

test('an address that is taken is one address to nodemailer too', () => {
  const junk = fc.string({
    unit: fc.constantFrom(...'ab.+@,;: "\\<>()[]\r\n\'é'.split('')),
    maxLength: 3,
  });
  const taken = fc
    .sample(fc.tuple(junk, junk, junk), { seed: 16, numRuns: 20_000 })
    .flatMap(([a, b, c]) => {
      try {
        return readContact('to', `${a}x${b}@example.com${c}`).address;
      } catch {
        return [];
      }
    });
  expect(taken.length).toBeGreaterThan(100);
  expect(taken.map((address) => addressparser(address))).toEqual(
    taken.map((address) => [{ name: '', address }]),
  );
});

test.each([
  [
    'smtp://mail.example.com',
    { host: 'mail.example.com', port: 587, secure: false, requireTLS: false },
  ],
  [' smtps://[::1]/ ', { host: '::1', port: 465, secure: true }],
  [
    'smtp://a@example.com:100%@b%23@h:25',
    { host: 'h', requireTLS: true, auth: { user: 'a@example.com', pass: '100%@b#' } },
  ],
  ['smtp://h:465', { secure: true }],
  ['smtp://h?ignoreTLS=true&name=shop', { ignoreTLS: true, name: 'shop' }],
])('%s is read', (url, expected) => {
  expect(smtpOptions(url)).toMatchObject(expected);
});

test.each([
  [{ 'mail.url': 'mail.example.com:587' }, 'must be smtp://'],
  [{ 'mail.url': 'smtp://u:12#s3cret@h' }, 'escape special characters'],
  [{ 'mail.url': 'smtp://u:12/s3cret@h' }, 'escape special characters'],
  [{ 'mail.url': 'smtp://u:12?s3cret@h' }, 'takes only the options'],
  [{ 'mail.url': 'smtp://u:s3cret@h?ignoreTLS=true' }, 'never travels without TLS'],
  [{ 'mail.url': 'smtp://u:s3cret@h?requireTLS=false' }, 'never travels without TLS'],
  [{ 'mail.url': 'smtp://h?requireTLS=yes' }, 'needs true or false for requireTLS'],
  [{ 'mail.from': 'Shop' }, '"mail.from" (MAIL_FROM) must be one address'],
  [{ 'app.url': 'example.com' }, '"app.url" (APP_URL) must be'],
])('%j stops the start, and shows no password', async (config, reason) => {
  const failure = await startApp({ config }).then(() => 'It started.', String);
  expect(failure).toContain(reason);
  expect(failure).not.toContain('s3cret');
});
