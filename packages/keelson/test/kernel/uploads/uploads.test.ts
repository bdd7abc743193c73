import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { IsOptional, IsString, ValidateBy } from 'class-validator';
import fc from 'fast-check';
import { Handler, HttpError, IsFile, Upload, type Request } from 'keelson';
import { startDocumented } from '../openapi/start-documented.js';
import { until } from '../support/processes.js';
import { openUploads, PDF, pdf, PNG } from '../support/sample-files.js';
import { echoing, serve } from '../support/serve-dto.js';
import { startKernel, startLogging } from '../support/start-kernel.js';
import {
  AnyFileDto,
  beginRequest,
  END,
  MULTIPART,
  part,
  partHead,
  ReceiptDto,
  Receipts,
  startUploads,
} from './start-uploads.js';

const errorsOf = ({ status, json }) => [
  status,
  ...(json.errors ?? [json]).map(({ field, code }) => [field, code].filter(Boolean).join(' ')),
];
const SCAN = { name: 'scan.pdf', type: 'application/pdf', bytes: PDF.length };

test('files and text arrive as the fields of a DTO, in any order', async () => {
  const app = await startUploads();
  const { json } = await app.post('/receipts', {
    multipart: {
      'lines[0][text]': 'Größe',
      scan: pdf('Büro "neu".pdf'),
      extras: [new File([PNG], 'a.png'), pdf()],
      'lines[3][text]': 'second',
      'lines[3][proof]': pdf(),
      title: 'a+b & 100%',
    },
  });
  expect(json).toEqual({
    title: 'a+b & 100%',
    scan: { ...SCAN, name: 'Büro "neu".pdf' },
    extras: [{ name: 'a.png', type: 'image/png', bytes: PNG.length }, SCAN],
    lines: [{ text: 'Größe' }, { text: 'second', proof: SCAN }],
  });
  await until(() => openUploads().length === 0);
});

test('the content is the same however the body is cut into packets', async () => {
  const app = await startUploads();
  const pieces = fc.array(fc.constantFrom('\r\n', '--', '\r\n--', '\r', '-', 'a', '\0', 'ÿ'));
  const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(pieces, cuts, async (content, lengths) => {
      let body = Buffer.from(
        part('empty', '') + part('file', content.join(''), 'a') + part('x', 'y') + END,
      );
      const { socket, answer } = beginRequest(app.url, '/echo', body.length);
      for (const length of [...lengths, Infinity]) {
        socket.write(body.subarray(0, length));
        body = body.subarray(length);
        await setImmediate();
      }
      expect((await answer).json.base64).toBe(Buffer.from(content.join('')).toString('base64'));
      socket.destroy();
    }),
    { seed: 28, numRuns: 150 },
  );
});

test.each([
  ['../../etc/passwd', 'passwd'],
  ['C:\\Users\\eva\\Größe.txt', 'Größe.txt'],
  ['Bu\u0308ro.pdf', 'Büro.pdf'],
  ['a%0D%0ASet-Cookie: x.pdf', 'aSet-Cookie: x.pdf'],
  ['invoice\u202efdp.exe', 'invoicefdp.exe'],
  ['100%25.pdf', '100%25.pdf'],
  ['..', 'file'],
  [`${'😀'.repeat(300)}.pdf`, `${'😀'.repeat(196)}.pdf`],
])('the name %j becomes %j', async (sent, name) => {
  const app = await startUploads();
  const body = part('file', 'text', sent) + END;
  expect((await app.post('/echo', { body, headers: MULTIPART })).json.name).toBe(name);
});

test.each([
  ['a.jpg', PDF, 'application/pdf'],
  ['a.pdf', `\ufeff\r\n${String(PDF)}`, 'application/pdf'],
  ['a.pdf', PNG, 'image/png'],
  ['a.png', '<!DOCTYPE html><script>alert(1)</script>', 'text/html'],
  ['a.png', '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>', 'image/svg+xml'],
  ['a.xml', '<?xml version="1.0"?><Invoice/>', 'application/xml'],
  ['a.csv', 'BMI,Weight\n22,70\n', 'text/csv'],
  ['a.csv', Buffer.from('\ufeffname;size\n', 'utf16le'), 'text/csv'],
  ['a.CSV', Buffer.from('Größe;Tür\n', 'latin1'), 'text/csv'],
  ['a.gif', 'GIF is a format\n', 'text/plain'],
  [
    'a.xls',
    Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex')], 600),
    'application/vnd.ms-excel',
  ],
  ['a.pdf', Buffer.from([0, 1, 2, 3]), 'application/octet-stream'],
])('the type of %s is that of its content (%#)', async (name, content, type) => {
  const app = await startUploads();
  const file = new File([content], name, { type: 'image/webp' });
  expect((await app.post('/echo', { multipart: { file } })).json.type).toBe(type);
});

test.each([
  [
    'a page named as a PDF',
    { scan: new File(['<html>'], 'a.pdf', { type: 'application/pdf' }) },
    [422, 'scan isFile'],
  ],
  [
    'an SVG for image/*',
    { scan: new File(['<svg onload="x()"/>'], 'a.svg') },
    [422, 'scan isFile'],
  ],
  ['an empty file', { scan: new File([], 'a.pdf') }, [422, 'scan isFile']],
  ['no file', { title: 'a' }, [422, 'scan isFile']],
  ['text for the file', { scan: 'scan.pdf' }, [422, 'scan isFile']],
  ['a file for the text', { scan: pdf(), title: pdf() }, [422, 'title unexpected_file']],
  ['a file under another name', { file: pdf() }, [422, 'file unexpected_file']],
  ['a byte too many', { scan: pdf('a.pdf', 1_000_001) }, [413, 'scan file_too_large']],
  [
    'a large file in a row',
    { 'lines[0][proof]': pdf('a.pdf', 1001) },
    [413, 'lines.0.proof file_too_large'],
  ],
  ['two files for one', { scan: [pdf(), pdf()] }, [413, 'scan too_many_files']],
  ['three files for two', { extras: [pdf(), pdf(), pdf()] }, [413, 'extras too_many_files']],
  ['too much text', { title: 'x'.repeat(1_048_577), scan: pdf() }, [413, 'body_too_large']],
  [
    'too much text behind a file',
    { scan: pdf(), title: 'x'.repeat(1_048_577) },
    [413, 'body_too_large'],
  ],
  [
    'too many fields',
    Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`f${n}`, ''])),
    [400, 'too_many_keys'],
  ],
])('%s is refused, and leaves no temporary file', async (_, multipart, expected) => {
  const app = await startUploads();
  expect(errorsOf(await app.post('/receipts', { multipart }))).toEqual(expected);
  await until(() => openUploads().length === 0);
});

test('a file of exactly the limit is taken, and an empty input is no file', async () => {
  const app = await startUploads();
  const content = Buffer.concat([PDF], 1_000_000).toString('latin1');
  const body = part('extras', '', '') + part('scan', content, 'a.pdf') + END;
  const { json } = await app.post('/receipts', { body, headers: MULTIPART });
  expect(json).toEqual({ scan: { ...SCAN, name: 'a.pdf', bytes: 1_000_000 } });
});

test('the files of all rows together are limited', async () => {
  const app = await startUploads(undefined, { config: { 'limits.files': 2 } });
  const multipart = { scan: pdf(), 'lines[0][proof]': pdf(), 'lines[1][proof]': pdf() };
  expect(errorsOf(await app.post('/receipts', { multipart }))).toEqual([413, 'too_many_files']);
});

test.each([
  ['announces too much', 10 ** 10, partHead('file', 'a') + 'x'.repeat(100)],
  ['announces too much and sends nothing', 10 ** 10, ''],
  ['has passed the limit', 2_000_000, partHead('file', 'a') + 'x'.repeat(1_100_000)],
])('a body that %s gets its 413 before it ends', async (_, length, start) => {
  const app = await startUploads();
  const { socket, answer } = beginRequest(app.url, '/echo', length);
  socket.write(start);
  expect((await answer).status).toBe(413);
  expect(openUploads()).toEqual([]);
});

test.each([
  ['inside a file', partHead('file', 'a') + 'half'],
  ['inside a text', partHead('title') + 'half'],
  ['inside a header', `${part('file', 'whole', 'a')}--b\r\nContent-Dispo`],
  ['before the last boundary', part('file', 'whole', 'a')],
  ['before the first', 'no parts at all'],
])('a body that ends %s is 400', async (_, body) => {
  const app = await startUploads();
  expect(errorsOf(await app.post('/echo', { body, headers: MULTIPART }))).toEqual([
    400,
    'malformed_body',
  ]);
  expect(openUploads()).toEqual([]);
});

test('a client that leaves midway leaves nothing behind, and is no failure of the server', async () => {
  const app = await startLogging((router) => router.post('/', [Receipts, 'echo']));
  const { socket } = beginRequest(app.url, '/', 900_000);
  socket.write(partHead('file', 'a') + 'x'.repeat(200_000));
  await until(() => openUploads().length === 1);
  socket.destroy();
  await until(() =>
    readFileSync(join(app.directory, 'app.log'), { flag: 'a+' }).includes('"status"'),
  );
  expect(openUploads()).toEqual([]);
  expect((await app.stop()).app).toContainEqual(
    expect.objectContaining({ status: 400, code: 'malformed_body' }),
  );
});

test.each([
  [{ 'content-type': 'multipart/form-data' }, END, 400, /no boundary/],
  [{ ...MULTIPART, 'content-encoding': 'gzip' }, END, 415, /Content-Encoding/],
  [MULTIPART, Buffer.from(part('title', 'Größe') + END, 'latin1'), 400, /title is not UTF-8/],
  [
    { 'content-type': 'application/json' },
    '{"scan":{"name":"a","type":"image/png","bytes":1}}',
    422,
    /multipart/,
  ],
])('a mistaken request is told the cause (%#)', async (headers, body, status, cause) => {
  const app = await startUploads();
  expect(await app.post('/receipts', { headers, body })).toMatchObject({
    status,
    text: expect.stringMatching(cause),
  });
});

test.each(['route', 'application'])(
  'a guard of the %s sees the first fields, and its refusal stores nothing',
  async (level) => {
    const seen: unknown[] = [];
    const guard = (request: Request) => {
      seen.push({ ...request.body }, openUploads());
      throw new HttpError(401);
    };
    const app = await startKernel(
      (router) =>
        router.post('/', [Receipts, 'echo']).middleware(...(level === 'route' ? [guard] : [])),
      { middleware: (application) => void application.use(level === 'route' ? [] : guard) },
    );
    const { socket, answer } = beginRequest(app.url, '/', 900_000);
    socket.write(part('_csrf', 'token') + partHead('file', 'a') + 'x'.repeat(1000));
    expect([(await answer).status, seen]).toEqual([401, [{ _csrf: 'token' }, []]]);
  },
);

test('a field behind the file cannot undo what middleware has set', async () => {
  const app = await startKernel((router) =>
    router.post('/', [Receipts, 'add']).middleware((request: Request, _, next) => {
      request.body.title = 'set';
      next();
    }),
  );
  const { json } = await app.post('/', { multipart: { scan: pdf(), title: 'sent' } });
  expect(json.title).toBe('set');
});

test.each([
  ['/?_method=PUT', {}],
  ['/', { _method: 'PUT' }],
])('a form stands for a PUT at %s', async (path, fields) => {
  const app = await startKernel((router) => router.put('/', [Receipts, 'add']));
  expect((await app.post(path, { multipart: { ...fields, scan: pdf() } })).json).toEqual({
    scan: SCAN,
  });
});

test('a DTO factory gets the upload', async () => {
  class Making {
    static readonly creates = AnyFileDto;
    create(data: Record<string, unknown>) {
      return Object.assign(new AnyFileDto(), data);
    }
  }
  const app = await startKernel((router) => router.post('/', (fileDto) => fileDto), {
    dependencies(container) {
      container.bind(Making).toSelf();
      container.bind('dtoFactories').toConstantValue({ fileDto: Making });
    },
  });
  expect((await app.post('/', { multipart: { file: pdf() } })).json).toEqual({ file: SCAN });
});

test('a handler without a file field finds the body unread, also with a validator of its own named isFile', async () => {
  class OwnDto {
    @IsString() @ValidateBy({ name: 'isFile', validator: { validate: () => true } }) path!: string;
  }
  const app = await startUploads((router) => {
    router.post('/own', echoing(OwnDto));
    router.post('/raw', async (request: Request) => Buffer.concat(await request.toArray()));
  });
  const sent = { body: part('path', 'a') + END, headers: MULTIPART };
  expect([(await app.post('/own', sent)).json.detail, (await app.post('/raw', sent)).text]).toEqual(
    [expect.stringContaining('@IsFile()'), sent.body],
  );
});

test('an upload that is read after the answer says why it is gone', async () => {
  let kept: Upload;
  class Keeping {
    @Handler()
    invoke(dto: AnyFileDto) {
      kept = dto.file;
    }
  }
  const app = await startKernel((router) => router.post('/', Keeping));
  await app.post('/', { multipart: { file: pdf() } });
  await until(() => openUploads().length === 0);
  await expect(kept!.buffer()).rejects.toThrow('only until its request is answered');
});

test('the start names the habits of other frameworks', async () => {
  class Unmarked {
    @IsString() title!: string;
    @ValidateBy({ name: 'x', validator: { validate: () => true } }) scan!: Upload;
  }
  class Mistyped {
    @IsFile() scan!: string;
  }
  class Single {
    @IsFile({ maxCount: 3 }) scan!: Upload;
  }
  class Nest {
    @Handler()
    invoke(scan: Upload) {}
  }
  await expect(startKernel((router) => router.post('/', echoing(Unmarked)))).rejects.toThrow(
    'Mark it @IsFile',
  );
  await expect(startKernel((router) => router.post('/', echoing(Mistyped)))).rejects.toThrow(
    'Declare it as Upload',
  );
  await expect(startKernel((router) => router.post('/', Nest))).rejects.toThrow(
    'A file is a field of a DTO',
  );
  await expect(startKernel((router) => router.get('/', [Receipts, 'add']))).rejects.toThrow(
    'only a POST, PUT or PATCH',
  );
  await expect(
    startKernel((router) =>
      router.post('/', [Receipts, 'add']).middleware(function multerMiddleware() {}),
    ),
  ).rejects.toThrow('Take multer off this route');
  await expect(startKernel((router) => router.post('/', echoing(Single)))).rejects.toThrow(
    'Declare it as Upload[]',
  );
  for (const options of [
    { types: ['.pdf'] },
    { types: ['image/jpg'] },
    { types: [] },
    { maxBytes: '5mb' as never },
  ])
    expect(() => IsFile(options)(Mistyped.prototype, 'scan')).toThrow('@IsFile() on Mistyped.scan');
});

test('plain text passes for any plain type, since only its name could say which it is', async () => {
  class SheetDto {
    @IsFile({ types: ['text/csv'] }) sheet!: Upload;
  }
  const app = await serve(SheetDto);
  const statusOf = async (name: string, content: string) =>
    (await app.post('/', { multipart: { sheet: new File([content], name) } })).status;
  expect([await statusOf('a.txt', 'a,b'), await statusOf('a.csv', '<html>')]).toEqual([200, 422]);
});

test('OpenAPI describes the form, its files and their limits', async () => {
  class ChangesDto {
    @IsString() title!: string;
    @IsOptional() @IsFile() scan: Upload | null = null;
  }
  const { document } = await startDocumented((router) => {
    router.post('/receipts', echoing(ReceiptDto));
    router.patch('/receipts', echoing(ChangesDto));
  });
  const { post, patch } = document.paths['/receipts'];
  expect(post.requestBody.content).toEqual({
    'multipart/form-data': {
      schema: { $ref: '#/components/schemas/ReceiptDto' },
      encoding: expect.objectContaining({ scan: { contentType: 'application/pdf, image/*' } }),
    },
  });
  expect(document.components.schemas.ReceiptDto).toMatchObject({
    required: ['scan'],
    properties: {
      scan: {
        type: 'string',
        format: 'binary',
        description: 'A file of at most 1 MB: application/pdf, image/*.',
      },
      extras: { type: 'array', items: { format: 'binary' } },
    },
  });
  expect(patch.requestBody.content['application/json'].schema.properties).toEqual({
    title: { type: 'string' },
    scan: { type: 'null' },
  });
});
