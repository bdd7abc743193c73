import { expect, test } from '@jest/globals';
import { IsOptional, MaxLength } from 'class-validator';
import { injectable } from 'inversify';
import {
  Handler,
  html,
  IsFile,
  Problems,
  Upload,
  type Next,
  type Request,
  type Response,
} from 'keelson';
import { Idempotent } from 'keelson/database';
import { refusedForm } from 'keelson/forms/http';
import { routes } from '../../../../../app/routes.js';
import { RequireUser } from '../../../../../app/src/http/accounts/require-user.js';
import { TidyForm } from '../../../../../app/src/http/views/tidy-form.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { startAccounts } from '../../../../../test/src/http/accounts/start-accounts.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { until } from '../support/processes.js';
import { openUploads, pdf } from '../support/sample-files.js';
import { beginRequest, MULTIPART, part, partHead } from './start-uploads.js';

class ExpenseDto {
  @MaxLength(5) title!: string;
  @IsOptional() @IsFile({ maxBytes: 1000, types: ['application/pdf', 'image/*'] }) scan?: Upload;
}

/** Answers with what a template would show. */
@injectable()
class ShowAgain {
  constructor(private readonly problems: Problems) {}

  async process(request: Request, _: Response, next: Next) {
    return next().catch((error: unknown) => {
      const problem = this.problems.describe(error, '');
      const { values, errors = {} } = refusedForm(request, problem);
      const shown = Object.entries(errors).map(([field, { about }]) => about!(`The ${field}`));
      return html(
        JSON.stringify([Reflect.get(values, 'title'), Reflect.get(values, 'scan'), ...shown]),
        problem,
      );
    });
  }
}

async function startExpenses() {
  const added: object[] = [];
  class Add {
    @Handler()
    invoke(dto: ExpenseDto) {
      return { count: added.push({ ...dto }) };
    }
  }
  const app = await startAccounts({
    routes(router, config) {
      routes(router, config);
      router.post('/expenses', Add).middleware(RequireUser, ShowAgain, TidyForm, Idempotent);
    },
  });
  const visitor = await new Visitor(app.url, { 'upgrade-insecure-requests': '1' }).signIn();
  const _csrf = await visitor.csrfToken();
  const send = (fields: object) =>
    visitor.post('/expenses', { multipart: { _csrf, _key: 'key', ...fields } });
  return { app, visitor, added, _csrf, send };
}

test('a signed-in browser uploads, and its text is tidied on both sides of the file', async () => {
  const { added, send } = await startExpenses();
  expect((await send({ scan: pdf('Büro.pdf'), title: '  Taxi  ' })).status).toBe(200);
  expect(added).toMatchObject([{ title: 'Taxi', scan: { name: 'Büro.pdf' } }]);
});

test('a wrong token is refused, and one behind the file is explained', async () => {
  const { visitor, _csrf } = await startExpenses();
  const detailOf = async (multipart) =>
    (await visitor.post('/expenses', { multipart, headers: { accept: 'application/json' } })).json
      .detail;
  expect(await detailOf({ _csrf: 'wrong', scan: pdf() })).toMatch('had expired');
  expect(await detailOf({ scan: pdf(), _csrf })).toMatch('before the first file');
});

test.each([
  [
    { title: 'Too long', scan: pdf() },
    422,
    [
      'Too long',
      null,
      'The title may have at most 5 characters',
      'The scan was not kept. Choose the file again',
    ],
  ],
  [
    { title: 'Taxi', scan: new File(['text'], 'a.pdf') },
    422,
    ['Taxi', null, 'The scan must be one of these kinds of file: PDF, JPEG, PNG, …'],
  ],
  [
    { scan: pdf('a.pdf', 5_000_000), title: 'Taxi' },
    413,
    ['Taxi', null, 'The scan is too large. The limit is 1 kB'],
  ],
])(
  'a refused form keeps its text, and says what became of its file (%#)',
  async (fields, status, shown) => {
    const { send } = await startExpenses();
    const answer = await send(fields);
    expect([answer.status, JSON.parse(answer.text)]).toEqual([status, shown]);
  },
);

test('a double click is done once, and another file under the same key is a new submission', async () => {
  const { send } = await startExpenses();
  const clicks = await Promise.all([1, 2].map(() => send({ title: 'Taxi', scan: pdf() })));
  const other = await send({
    title: 'Taxi',
    scan: new File(['%PDF-1.5'.padEnd(pdf().size)], 'scan.pdf'),
  });
  expect([...clicks, other].map(({ json }) => json.count)).toEqual([1, 1, 2]);
});

test('a slow upload with a key holds no transaction', async () => {
  const { app } = await startExpenses();
  const client = await actAs(app);
  const { authorization } = Reflect.get(client, 'headers');
  const { socket } = beginRequest(app.url, '/expenses', 900, {
    ...MULTIPART,
    authorization,
    'idempotency-key': 'a',
  });
  socket.write(part('title', 'Taxi') + partHead('scan', 'a.pdf') + '%PDF-1.4 and so on');
  await until(() => openUploads().length === 1);
  const other = { multipart: { title: 'Bus' }, headers: { 'idempotency-key': 'b' } };
  expect((await client.post('/expenses', other)).json).toEqual({ count: 1 });
  socket.destroy();
});
