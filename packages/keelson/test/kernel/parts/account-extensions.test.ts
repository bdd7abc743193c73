import { request } from 'node:http';
import { expect, test } from '@jest/globals';
import { injectable } from 'inversify';
import {
  Config,
  CustomRulesAggregator,
  FlexibleSignatureRule,
  HttpError,
  MakeDtoRule,
  Post,
  Router,
  TypeHintContainerRule,
} from 'keelson';
import { routes } from '../../../../../app/routes.js';
import { AccessTokens } from '../../../../../app/src/application/accounts/access-tokens.js';
import { AttemptLimiter } from '../../../../../app/src/application/accounts/attempt-limiter.js';
import { TooManyAttempts } from '../../../../../app/src/domain/accounts/account-errors.js';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { BrowserSessions } from '../../../../../app/src/http/accounts/browser-sessions.js';
import { OptionalUser } from '../../../../../app/src/http/accounts/optional-user.js';
import { SignInController } from '../../../../../app/src/http/accounts/pages/sign-in-controller.js';
import { RequireUser } from '../../../../../app/src/http/accounts/require-user.js';
import { withoutSecrets } from '../../../../../app/src/http/accounts/without-secrets.js';
import { SystemClock } from '../../../../../app/src/infrastructure/system-clock.js';
import { accountApi, bindAccounts } from '../../../../../app/wiring/accounts.js';
import { bindDatabase } from '../../../../../app/wiring/database.js';
import { Visitor } from '../../../../../test/src/http/accounts/pages/visitor.js';
import { email, startAccounts } from '../../../../../test/src/http/accounts/start-accounts.js';
import { startApp } from '../../../../../test/support/start-app.js';
import { startProvider } from '../support/provider.js';

test('a subclass with the released constructor knows every authenticator, and an async refusal holds', async () => {
  @injectable()
  class RequireStaff extends RequireUser {
    constructor(config: Config, tokens: AccessTokens, sessions: BrowserSessions, router: Router) {
      super(tokens, sessions, router);
    }

    // oxlint-disable-next-line typescript/no-misused-promises -- as a team without that rule would write it
    protected override async authorize(user) {
      await Promise.resolve();
      if (!user.email.endsWith('@corp.example')) throw new HttpError(403);
    }
  }
  const provider = await startProvider();
  const app = await startAccounts({
    config: provider.config,
    routes(router, config) {
      routes(router, config);
      router.get('/staff', (user) => user.email).middleware(RequireStaff);
      router
        .get('/by-hand', (response) => response.send(response.locals.user.email))
        .middleware('byHand');
    },
    override: (container) =>
      container
        .bind('byHand')
        .toDynamicValue(
          ({ get }) => new RequireUser(get(AccessTokens), get(BrowserSessions), get(Router)),
        ),
  });
  const authorization = `Bearer ${await provider.sign({ sub: 'ada', email: 'ada@corp.example' })}`;
  const program = await app.program();
  expect((await app.get('/staff', { authorization })).text).toBe('ada@corp.example');
  expect([(await program.get('/staff')).status, (await program.get('/by-hand')).text]).toEqual([
    403,
    email,
  ]);
});

test('a route that a subclass of SignInController adds has a session and a CSRF check', async () => {
  class WithCode extends SignInController {
    @Post('/login/code')
    code() {
      return 'Taken';
    }
  }
  const app = await startAccounts({
    routes(router) {
      router.setStrategy(
        new CustomRulesAggregator([FlexibleSignatureRule, MakeDtoRule, TypeHintContainerRule]),
      );
      router.register(WithCode);
    },
  });
  const visitor = new Visitor(app.url);
  expect([
    (await visitor.post('/login/code')).status,
    (await visitor.submit('/login/code')).text,
  ]).toEqual([403, 'Taken']);
});

test('a limiter with only the released methods still limits', async () => {
  const counts = new Map<string, number>();
  const add = (key: string, step: number) =>
    counts.set(key, (counts.get(key) ?? 0) + step).get(key)!;
  const limiter: AttemptLimiter = {
    async count(limit) {
      if (add(limit, 1) > 1) throw new TooManyAttempts(60);
    },
    refund: async (limit) => void add(limit, -1),
    reset: async (limit) => void counts.delete(limit),
  };
  const app = await startAccounts({
    override: (container) => container.rebind(AttemptLimiter).toConstantValue(limiter),
  });
  const statuses: number[] = [];
  for (const json of [{}, { password: 'guess' }, {}])
    statuses.push((await app.askForToken(json)).status);
  expect(statuses).toEqual([201, 401, 429]);
});

test('behind OptionalUser a cookie counts only with its CSRF token, and a handler must do without a user', async () => {
  const withHandler = (handler) =>
    startAccounts({
      routes(router, config) {
        routes(router, config);
        router.post('/open', handler).middleware(OptionalUser);
      },
    });
  await expect(withHandler((user) => user.email)).rejects.toThrow(
    'provides "user" only to some requests',
  );
  const visitor = await new Visitor(
    (await withHandler((user = { email: '' }) => user.email)).url,
  ).signIn();
  expect([(await visitor.post('/open')).status, (await visitor.submit('/open')).text]).toEqual([
    403,
    email,
  ]);
});

test.each(['null', '[]', '"text"', '{"next":{}}'])(
  'the forms are shown whatever the body: %s',
  async (body) => {
    const app = await startAccounts();
    const headers = { 'content-type': 'application/json', 'content-length': body.length };
    for (const path of ['/login', '/register']) {
      const status = await new Promise((resolve) => {
        request(app.url + path, { headers }, (response) =>
          resolve(response.resume().statusCode),
        ).end(body);
      });
      expect(status).toBe(200);
    }
  },
);

test('a draft keeps text, and nothing that is named or looks like a secret', () => {
  const kept = { passenger: 'Ada', shipping: 'fast', lines: [{ note: '' }] };
  const secrets = {
    _csrf: 'a',
    newPassword: 'b',
    repeat: 'b',
    user_pin: 'c',
    pw2: 'd',
    apiToken: 'e',
    password: '',
  };
  expect(withoutSecrets({ ...kept, ...secrets, card: { cvc: 'f' } })).toEqual({
    ...kept,
    card: {},
  });
});

const SSO = {
  'sso.issuer': 'https://id.example',
  'sso.clientId': 'shop',
  'sso.clientSecret': 'secret',
};
test.each([
  [{ 'auth.passwordMinLength': 7 }, 'from 8 to 256'],
  [{ 'auth.apiPrefix': '/' }, 'Give a path'],
  [{ 'auth.links.reset': 'shop.example/reset' }, 'a path, or a whole URL'],
  [{ ...SSO, 'sso.audience': ' shop' }, 'equals the client id'],
  [{ ...SSO, 'sso.issuer': 'http://id.example' }, 'only on loopback'],
  [{ ...SSO, 'sso.issuer': 'http://localhost.id.example' }, 'only on loopback'],
  [{ ...SSO, 'sso.issuer': '' }, 'OIDC_ISSUER'],
  [{ ...SSO, 'sso.clientSecret': '' }, 'OIDC_CLIENT_SECRET'],
])('%j stops the start', async (config, message) => {
  await expect(startApp({ config })).rejects.toThrow(message);
});

test.each([
  [{ 'auth.verifyEmail': true }, 'npm run add -- mail'],
  [{ 'auth.apiPrefix': '/auth' }, 'accountApi(router, config)'],
])('%j stops the start where the wiring would ignore it', async (config, message) => {
  const starting = startApp({
    config,
    dependencies(container, settings) {
      container.bind(Clock).to(SystemClock);
      bindDatabase(container, settings);
      bindAccounts(container, settings);
    },
    routes(router) {
      router.setStrategy(
        new CustomRulesAggregator([FlexibleSignatureRule, MakeDtoRule, TypeHintContainerRule]),
      );
      accountApi(router);
    },
  });
  await expect(starting).rejects.toThrow(message);
});
