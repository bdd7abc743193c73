import { runInThisContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { injectable } from 'inversify';
import {
  Config,
  CustomRulesAggregator,
  FlexibleSignatureRule,
  Handler,
  HttpError,
  IdIntegerTypeRule,
  isDtoName,
  Nullable,
  providing,
  RequestResponse,
  type AggregatorRule,
  type Parameter,
  type RouteInfo,
  type Router,
} from 'keelson';
import type { Logger } from 'keelson';
import { readMethodSignature, readSignature } from '../../../src/reflection/signature.js';
import { startKernel } from '../support/start-kernel.js';

const Wrapped = (): MethodDecorator => (_target, _name, descriptor: PropertyDescriptor) => {
  const original = descriptor.value;
  descriptor.value = function (...parameters) {
    return original.apply(this, parameters);
  };
};

class User {
  constructor(readonly id: number) {}
}

class Base {
  @Handler()
  async inherited(config: Config, page: number) {
    return [config.environment, page];
  }
}

class Probe extends Base {
  @Handler() static fixed(page: number, config: Config) {
    return [config.environment, page];
  }
  @Handler() @Wrapped() wrapped(page: number, config: Config) {
    return [config.environment, page];
  }
  @Handler() middle(req, size = 10, page: string, self: Probe) {
    return [req.method, size, page, self === this];
  }
  absent(@Nullable() page: string | null, @Nullable() other: string | null, @Nullable() kept = 5) {
    return [page, other, kept];
  }
  @Handler() entity(user: User) {
    return user;
  }
  @Handler() erased(logger: Logger) {}
  @Handler() union(config: Config | null) {}
  undecorated(config: Config) {}
  undecoratedDto(carDto: User) {}
  @Handler() erasedDto(carDto: Logger) {}
  @Handler() rulelessDto(carDto: User) {}
}

test.each([
  ['inherited', '/2', ['test', 2]],
  ['fixed', '/-1.5', ['test', -1.5]],
  ['wrapped', '/2', ['test', 2]],
  ['wrapped', '/2x', 404],
  ['wrapped', '/0x10', 404],
  ['middle', '/007', ['GET', 10, '007', true]],
  ['absent', '/', [null, null, 5]],
])('%s() at %s gets %j', async (method, path, expected) => {
  const { status, json } = await (
    await startKernel((router) => router.get('/[{page}]', [Probe, method]))
  ).get(path);
  expect(status === 200 ? json : status).toEqual(expected);
});

test('an absent placeholder gives the default, or undefined', async () => {
  const app = await startKernel((router) =>
    router.get('/[{a}[/{b}]]', (b, a = 'default') => [a, typeof b]),
  );
  expect((await app.get('/')).json).toEqual(['default', 'undefined']);
});

test('IdIntegerTypeRule gives a number before FlexibleSignatureRule, and has no effect after it', async () => {
  const app = await startKernel((router) => {
    router.get('/before/{id}', (id) => [id]);
    router
      .get('/after/{id}', (id) => [id])
      .strategy(new CustomRulesAggregator([FlexibleSignatureRule, IdIntegerTypeRule]));
    router.get('/default/{id}', (id) => [id]).strategy(new CustomRulesAggregator());
  });
  const results = await Promise.all(
    ['/before/7', '/before/7.5', '/before/9007199254740992', '/after/7', '/default/x'].map((path) =>
      app.get(path),
    ),
  );
  expect(results.map(({ status, json }) => (status === 200 ? json : status))).toEqual([
    [7],
    404,
    404,
    ['7'],
    ['x'],
  ]);
});

test("RequestResponse, and a strategy of one's own", async () => {
  const app = await startKernel((router) => {
    router.setStrategy(new RequestResponse());
    router.get('/a/{x}', (a, b, { x }) => void b.json([a.method, x]));
    router.get('/empty', (request) => {});
    router
      .get('/b', (one, two) => [one, two])
      .strategy({
        plan: (parameters, route) =>
          parameters.map(
            ({ name }) =>
              () =>
                name + route.pattern,
          ),
      });
  });
  expect([
    (await app.get('/a/1')).json,
    (await app.get('/empty')).status,
    (await app.get('/b')).json,
  ]).toEqual([['GET', '1'], 200, ['one/b', 'two/b']]);
});

test('a custom rule with an injected repository gives a User, or a 404', async () => {
  @injectable()
  class UserRepository {
    async get(id: number) {
      if (id !== 1) throw new HttpError(404);
      return new User(id);
    }
  }
  @injectable()
  class FindUserRule implements AggregatorRule {
    constructor(private readonly users: UserRepository) {}
    resolve(parameter: Parameter, route: RouteInfo) {
      if (parameter.type !== User || !route.placeholders.includes(parameter.name)) return undefined;
      return (request) => this.users.get(Number(request.params[parameter.name]));
    }
  }
  const app = await startKernel((router) =>
    router
      .get('/profile/{user:\\d+}', [Probe, 'entity'])
      .strategy(new CustomRulesAggregator([FlexibleSignatureRule, FindUserRule])),
  );
  expect([(await app.get('/profile/1')).json, (await app.get('/profile/2')).status]).toEqual([
    { id: 1 },
    404,
  ]);
});

test('a name has "dto" as a word, or it has not', () => {
  const names = [
    'dto',
    'DTO',
    'myDto',
    'userDTO',
    'dtoIn',
    'user_dto',
    'userDTOInput',
    'idToken',
    'dtor',
    'sendto',
    'IDTOKEN',
  ];
  expect(names.filter(isDtoName)).toEqual(names.slice(0, 7));
});

test.each<[string | RegExp, (router: Router) => unknown]>([
  [
    'GET /orders/{id} -> closure(): nothing provides the parameter "orderId".\nThe route\'s placeholders are: id. If one of them is meant, give the parameter its name.',
    (r) => r.get('/orders/{id}', (orderId) => {}),
  ],
  ['parameter 1 has no name to go by: it is destructured', (r) => r.get('/', ({ a }) => {})],
  [
    'parameter 2 has no name to go by: it is a rest parameter',
    (r) => r.get('/', (request, ...rest) => {}),
  ],
  ['the function is bound', (r) => r.get('/', ((request) => {}).bind(null))],
  [/"config".*mark the method @Handler\(\)/s, (r) => r.get('/', [Probe, 'undecorated'])],
  [/"logger".*import type/s, (r) => r.get('/', [Probe, 'erased'])],
  [/"config".*a union/s, (r) => r.get('/', [Probe, 'union'])],
  ['User is neither bound nor @injectable()', (r) => r.get('/{user}', [Probe, 'entity'])],
  [/"carDto" was not recorded.*@Handler\(\)/s, (r) => r.get('/', [Probe, 'undecoratedDto'])],
  [/"carDto".*import type/s, (r) => r.get('/', [Probe, 'erasedDto'])],
  [
    'the parameter "carDto" needs User, which has neither validation rules nor a factory',
    (r) => r.get('/', [Probe, 'rulelessDto']),
  ],
  [
    '"a" is both a placeholder and a request attribute',
    (r) => r.get('/{a}', (a) => {}).middleware(providing(['a'], () => {})),
  ],
  [
    'User is not a rule',
    (r) => r.get('/', () => {}).strategy(new CustomRulesAggregator([User as never])),
  ],
  [
    'must return a function or undefined',
    (r) =>
      r
        .get('/', (a) => {})
        .strategy(new CustomRulesAggregator([{ resolve: async () => {} } as never])),
  ],
])('stops the start: %s', async (message, declare) => {
  await expect(startKernel(declare)).rejects.toThrow(message);
});

test('any signature is read, whatever its comments and defaults hold', () => {
  const parameter = fc.record({
    name: fc.stringMatching(/^[$_é][\w$]{0,5}$/),
    comment: fc.constantFrom('', '/* a, b) => */', '// c = ),\n'),
    fallback: fc.constantFrom(
      '',
      '1',
      '"a, b)"',
      '(x, y) => (x, y)',
      '/[,)]/',
      '`${[1, 2]})`',
      '{ a: 1, b: [2, 3] }',
    ),
  });
  const forms = [
    '(P) => 1',
    'async (P) => {}',
    'function (P) {}',
    'async function* f(P) {}',
    '({ m(P) { super.x } }).m',
    '({ async ["a("](P) {} })["a("]',
    'new (class { #p; m(P) { this.#p } })().m',
  ];
  fc.assert(
    fc.property(
      fc.uniqueArray(parameter, { selector: ({ name }) => name, maxLength: 5 }),
      fc.constantFrom(...forms),
      (parameters, form) => {
        const list = parameters
          .map(({ name, comment, fallback }) => `${comment} ${name} ${fallback && `= ${fallback}`}`)
          .join(',');
        expect(readSignature(runInThisContext(`(${form.replace('P', () => list)})`))).toEqual(
          parameters.map(({ name, fallback }) => ({
            name,
            hasDefault: fallback !== '',
            isRest: false,
          })),
        );
      },
    ),
    { seed: 4, numRuns: 300 },
  );
});

test.each([
  ['m() {}', []],
  ['async m($a,\n  _b1,) {}', ['$a', '_b1']],
  ['m(é, b) {}', ['é', 'b']],
  ['m(a /* , b */) {}', ['a']],
  ['m(a, b = (c) => c) {}', ['a', 'b']],
  ['static m(a) {} m(b) {}', ['b']],
  ['n(a) {} m(b) {} static { this.prototype.m = this.prototype.n; }', ['b']],
  ['m(a) {} static { this.prototype.m = eval("({ m(" + "b) {} })").m; }', ['a']],
  ['n(m) {}', undefined],
])('the method m of class { %s } has the parameters %j', (body, names) => {
  const signature = readMethodSignature(runInThisContext(`(class { ${body} })`), 'm');
  expect(signature?.map(({ name }) => name)).toEqual(names);
});
