import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import { download, type DownloadOptions } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

async function downloaded(
  options: DownloadOptions,
  content = () => Readable.from([Buffer.from('content')]),
) {
  const app = await startKernel((router) => router.get('/', () => download(content(), options)));
  return app.get('/');
}

test('a download is saved, and cannot run as a page', async () => {
  expect(await downloaded({ name: 'page.html', type: 'text/html', bytes: 7 })).toMatchObject({
    text: 'content',
    headers: {
      'content-type': 'text/html',
      'content-length': '7',
      'content-disposition': 'attachment; filename="page.html"',
      'content-security-policy': "sandbox; default-src 'none'",
      'x-content-type-options': 'nosniff',
    },
  });
});

test.each([
  ['Büro (1).pdf', `filename="Buro (1).pdf"; filename*=UTF-8''B%C3%BCro%20%281%29.pdf`],
  ['a";\r\nX-Evil: 1', `filename="a__X-Evil: 1"; filename*=UTF-8''a%22%3BX-Evil%3A%201`],
  ['../../報告.txt', `filename="__.txt"; filename*=UTF-8''%E5%A0%B1%E5%91%8A.txt`],
  ['\ud83d', `filename="_"; filename*=UTF-8''%EF%BF%BD`],
  ['', 'filename="file"'],
])('the name %j stays in its header', async (name, expected) => {
  expect((await downloaded({ name })).headers['content-disposition']).toBe(
    `attachment; ${expected}`,
  );
});

test.each(['text/javascript', 'text/css', 'a/b\r\nX-Evil: 1', ''])(
  'the type %j is sent as plain bytes',
  async (type) => {
    expect((await downloaded({ name: 'a', type })).headers['content-type']).toBe(
      'application/octet-stream',
    );
  },
);

test('a file that cannot be read is an error, and is not saved under its name', async () => {
  const { status, headers } = await downloaded({ name: 'a.pdf', bytes: 9 }, () =>
    createReadStream('/no/such/file'),
  );
  expect([status, headers['content-disposition']]).toEqual([500, undefined]);
});

test("a path, as Express's download takes it, or a promise is refused", () => {
  for (const content of ['/etc/passwd', Promise.resolve(Buffer.alloc(1))])
    expect(() => download(content as never, { name: 'a' })).toThrow('takes a stream or bytes');
});
