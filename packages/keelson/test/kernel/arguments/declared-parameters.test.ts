import { expect, test } from '@jest/globals';
import { IsInt, IsNotEmpty } from 'class-validator';
import {
  CustomRulesAggregator,
  FromQuery,
  Handler,
  Nullable,
  RequestResponse,
  type Dto,
  type Middleware,
  type Request,
  type Router,
} from 'keelson';
import { startKernel, startLogging } from '../support/start-kernel.js';

class PageDto {
  @IsInt() page: number = 1;
}
class NoteDto {
  @IsNotEmpty() text!: string;
}
interface NoteFields {
  text: string;
}
class User {
  id = 1;
}
class RequireUser implements Middleware {
  static readonly provides = ['user'];
  process(_, response, next) {
    response.locals.user = new User();
    return next();
  }
}
enum Order {
  Up = 'up',
  Down = 'down',
}

const answerOf = ({ status, json }) =>
  status === 200 ? json : (json.errors?.map(({ field, code }) => `${field} ${code}`) ?? status);

class Search {
  values(
    @FromQuery() count: number,
    @FromQuery('per_page') size = 20,
    @FromQuery() @Nullable() order: Order | null,
    @FromQuery() exact?: boolean,
    @FromQuery() tag?: string,
  ): object {
    return { count, size, order, exact, tag };
  }
  both(@FromQuery() paging: PageDto, dto: NoteDto) {
    return [paging, dto];
  }
  positional(request: Request, @FromQuery() paging: PageDto) {
    return [request.method, paging.page];
  }
  list(@FromQuery() tags: string[]) {}
}

test.each([
  ['count=2', { count: 2, size: 20, order: null }],
  [
    'count=+2&per_page=5&order=up&exact=on&tag=007',
    { count: 2, size: 5, order: 'up', exact: true, tag: '007' },
  ],
  ['count=1&per_page=&exact=&tag=', { count: 1, size: 20, order: null, tag: '' }],
  ['', ['count isDefined']],
  ['count=2x', ['count isNumber']],
  ['count=1&tag=a&tag=b', ['tag isSingle']],
  ['count=1&order=left', ['order isIn']],
  ['count=1&per_page[a]=1', ['per_page isNumber']],
])('@FromQuery() reads ?%s as %j', async (query, expected) => {
  const app = await startKernel((router) => router.any('/', [Search, 'values']));
  expect(answerOf(await app.get(`/?${query}`))).toEqual(expected);
  expect(answerOf(await app.post(`/?${query}`, { json: { count: 9 } }))).toEqual(expected);
});

test('@FromQuery() gives a DTO beside that of the body, and under any strategy', async () => {
  const app = await startKernel((router) => [
    router.post('/both', [Search, 'both']),
    router.post('/rules', [Search, 'positional']).strategy(new CustomRulesAggregator()),
    router.post('/fixed', [Search, 'positional']).strategy(new RequestResponse()),
  ]);
  const json = { text: 'a', page: 9 };
  expect((await app.post('/both?page=2', { json })).json).toEqual([{ page: 2 }, { text: 'a' }]);
  expect((await app.post('/rules?page=3', { json })).json).toEqual(['POST', 3]);
  expect(answerOf(await app.post('/fixed?page=x', { json }))).toEqual(['page isInt']);
});

class Orders {
  @Handler() show(id: string) {
    return [id];
  }
  destroy(id: string) {
    return [id];
  }
  update(id) {
    return [id];
  }
}

test('an id is what its parameter declares, with or without a decorator', async () => {
  const app = await startKernel((router) => [
    router.resource('/orders', Orders),
    router.get('/text/{id}', (id: string) => [id]),
    router.get('/typed/{n}/{flag}/{big}', (n: number, flag: boolean, big: bigint) => [
      n,
      flag,
      String(big + 1n),
    ]),
  ]);
  const at = async (method: string, path: string) => answerOf(await app.send(method, path));
  expect([
    await at('GET', '/orders/007'),
    await at('DELETE', '/orders/007'),
    await at('PATCH', '/orders/007'),
  ]).toEqual([['007'], ['007'], [7]]);
  expect(await at('GET', '/text/a1')).toEqual(['a1']);
  expect(await at('GET', '/typed/1.5/false/9007199254740992')).toEqual([
    1.5,
    false,
    '9007199254740993',
  ]);
  expect(await at('GET', '/typed/1/maybe/1')).toBe(404);
});

test.each(['[a-f\\d]{2}-\\d+|new', /^(?:[a-f\d]{2}-\d+|new)$/])(
  'a resource serves the ids of %s',
  async (idPattern) => {
    const app = await startKernel((router) => router.resource('/orders', Orders, { idPattern }));
    const at = async (method: string, id: string) =>
      answerOf(await app.send(method, `/orders/${id}`));
    expect([
      await at('GET', 'a1-07'),
      await at('PATCH', 'new'),
      await at('GET', '7'),
      await at('GET', 'news'),
    ]).toEqual([['a1-07'], ['new'], 404, 404]);
  },
);

class Mistaken {
  @Handler() add(body: NoteDto) {}
  @Handler() list(tag?: string) {}
  @Handler() show(user: User) {}
  @Handler() shaped(dto: NoteFields) {}
}

// The same, after following the advice.
class Mended {
  @Handler() add(dto: NoteDto) {
    return dto;
  }
  list(@FromQuery() tag?: string) {
    return [tag];
  }
  @Handler() show(user: User) {
    return user;
  }
}

test.each<[string, (router: Router) => unknown]>([
  ['call the parameter "dto" or "bodyDto"', (r) => r.post('/', [Mistaken, 'add'])],
  [
    'To read it from the query string, mark it @FromQuery().',
    (r) => r.get('/', [Mistaken, 'list']),
  ],
  [
    'The middleware RequireUser provides it. Give that to the route: .middleware(RequireUser)',
    (r) => [r.get('/', [Mistaken, 'show']), r.get('/other', () => '').middleware(RequireUser)],
  ],
  ["static readonly provides = ['user']", (r) => r.get('/', [Mistaken, 'show'])],
  ['call the parameter "dto"', (r) => r.post('/', (body) => {})],
  ['returns pass()', (r) => r.get('/', (req, res, next) => {})],
  ['Add MakeDtoRule', (r) => r.post('/', [Mended, 'add']).strategy(new CustomRulesAggregator())],
  ['"tags" is none of these', (r) => r.get('/', [Search, 'list'])],
  ['without flags', (r) => r.resource('/', Orders, { idPattern: /[a-z]+/i })],
])('the start advises: %s', async (advice, declare) => {
  const { message } = await startKernel(declare).then(
    () => new Error('It started.'),
    (error) => error,
  );
  expect(message).toContain(advice);
  expect(message).not.toMatch(/@Nullable|default/);
});

test('that advice works', async () => {
  const app = await startKernel((router) => [
    router.post('/add', [Mended, 'add']),
    router.get('/list', [Mended, 'list']),
    router.get('/show', [Mended, 'show']).middleware(RequireUser),
  ]);
  const replies = [
    await app.post('/add', { json: { text: 'a' } }),
    await app.get('/list?tag=b'),
    await app.get('/show'),
  ];
  expect(replies.map(answerOf)).toEqual([{ text: 'a' }, ['b'], { id: 1 }]);
});

test.each<[string, (router: Router) => unknown]>([
  [
    'POST / gets "noteDto" unvalidated, although it is declared as NoteDto',
    (r) => r.post('/', (noteDto: NoteDto) => {}),
  ],
  [
    'POST / gets "dto" unvalidated, although it is declared as NoteFields',
    (r) => r.post('/', [Mistaken, 'shaped']),
  ],
])('warns, or under app.strict stops: %s', async (message, declare) => {
  const logs = await (await startLogging(declare, { config: { 'app.strict': false } })).stop();
  expect(logs.app).toMatchObject([{ level: 'warn', message: expect.stringContaining(message) }]);
  await expect(startKernel(declare, { config: { 'app.strict': true } })).rejects.toThrow(message);
});

test('a DTO that is declared as unchecked is not warned of', async () => {
  const app = await startLogging((router) => [
    router.post('/a', (dto: Dto) => {}),
    router.post('/b', (dto: Record<string, unknown>) => {}),
    router.post('/c', (dto: object) => {}),
  ]);
  expect((await app.stop()).app).toEqual([]);
});
