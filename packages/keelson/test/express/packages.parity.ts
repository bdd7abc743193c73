import { gunzipSync } from 'node:zlib';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { expect, test } from '@jest/globals';
import compression from 'compression';
import cookieParser from 'cookie-parser';
import express, { type RequestHandler } from 'express';
import { expressjwt } from 'express-jwt';
import { rateLimit } from 'express-rate-limit';
import session from 'express-session';
import jwt from 'jsonwebtoken';
import passport from 'passport';
import { Strategy as LocalStrategy } from 'passport-local';
import { Histogram, Registry } from 'prom-client';
import { afterTest, answer, asking, form, json, ok, onBoth, same } from './both.js';

const secret = 'a secret for this test';
const cookieOf = (headers: { 'set-cookie'?: string[] }) =>
  headers['set-cookie']?.[0].split(';')[0] ?? '';

test.each<[string, () => RequestHandler[]]>([
  ['by itself', () => [cookieParser(secret)]],
  [
    'after middleware that reads cookies',
    () => [(request, _, next) => next(request.cookies?.none), cookieParser(secret)],
  ],
  ['in a Router', () => [express.Router().use(cookieParser(secret))]],
  [
    'in a wrapper',
    () => [(request, response, next) => cookieParser(secret)(request, response, next)],
  ],
])('cookie-parser signs and checks cookies %s', async (_, middleware) => {
  const outcome = await onBoth(
    () => ({
      middleware: (app) => app.use(middleware()),
      routes: [
        [
          'get',
          '/set',
          (_request, response) => response.cookie('user', 'ada', { signed: true }).end(),
        ],
        [
          'get',
          '/',
          ({ cookies, signedCookies }, response) => response.json([cookies, signedCookies]),
        ],
      ],
    }),
    async (ask) => {
      const signed = cookieOf((await ask('/set')).headers);
      const read = async (cookie: string) => answer(await ask('/', { headers: { cookie } }));
      return [await read(`${signed}; list=j:[1]`), await read(signed.replace('ada', 'eve'))];
    },
  );
  expect(outcome).toEqual(same(['200 [{"list":[1]},{"user":"ada"}]', '200 [{},{"user":false}]']));
});

test('compression packs a returned reply as it does a sent one', async () => {
  const text = 'car '.repeat(50_000);
  const outcome = await onBoth(
    () => ({
      middleware: (app) => app.use(compression()),
      // Only Keelson writes what a handler returns, and only Express announces itself.
      routes: [
        [
          'get',
          '/',
          (request, response) =>
            request.app.enabled('x-powered-by') ? response.type('text').send(text) : text,
        ],
      ],
    }),
    async (ask) => {
      const { headers, bytes } = await ask('/', { headers: { 'accept-encoding': 'gzip' } });
      return [
        headers['content-encoding'],
        headers.vary,
        headers['content-length'],
        String(gunzipSync(bytes)) === text,
      ];
    },
  );
  expect(outcome).toEqual(same(['gzip', 'Accept-Encoding', undefined, true]));
});

test('express-rate-limit counts each client behind a proxy', async () => {
  const outcome = await onBoth(
    () => ({
      trustProxy: true,
      middleware: (app) =>
        app.use(
          '/api',
          rateLimit({
            limit: 1,
            windowMs: 3_600_000,
            message: 'slow down',
            validate: { trustProxy: false },
          }),
        ),
      routes: [
        ['get', '/api/a', ok],
        ['get', '/b', ok],
      ],
    }),
    async (ask) => {
      const from = async (last: number, path = '/api/a') => {
        const reply = await ask(path, { headers: { 'x-forwarded-for': `203.0.113.${last}` } });
        return [
          answer(reply),
          reply.headers['x-ratelimit-remaining'],
          'retry-after' in reply.headers,
        ];
      };
      return [await from(1), await from(1), await from(2), await from(1, '/b')];
    },
  );
  expect(outcome).toEqual(
    same([
      ['200 ok', '0', false],
      ['429 slow down', '0', true],
      ['200 ok', '0', false],
      ['200 ok', undefined, false],
    ]),
  );
});

test('passport signs in with a form, and keeps the user in a session', async () => {
  const outcome = await onBoth(
    () => {
      const auth = new passport.Passport().use(
        new LocalStrategy((name, password, done) => done(null, password === 'right' && { name })),
      );
      auth.serializeUser((user, done) => done(null, user));
      auth.deserializeUser<Express.User>((user, done) => done(null, user));
      return {
        middleware: (app) =>
          app.use(
            express.urlencoded(),
            session({ secret, resave: false, saveUninitialized: false }),
            auth.session(),
          ),
        routes: [
          [
            'post',
            '/login',
            auth.authenticate('local'),
            (_request, response) => response.redirect('/me'),
          ],
          ['get', '/me', (request, response) => response.json(request.user ?? null)],
        ],
      };
    },
    async (ask) => {
      const [wrong, right] = [
        await ask('/login', form('username=ada&password=no')),
        await ask('/login', form('username=ada&password=right')),
      ];
      return [
        answer(wrong),
        right.status,
        right.headers.location,
        answer(await ask('/me', { headers: { cookie: cookieOf(right.headers) } })),
        answer(await ask('/me')),
      ];
    },
  );
  expect(outcome).toEqual(same(['401 Unauthorized', 302, '/me', '200 {"name":"ada"}', '200 null']));
});

test('express-jwt refuses with 401, and unless() exempts a path', async () => {
  const bearer = (key: string) => ({ headers: { authorization: `Bearer ${jwt.sign({}, key)}` } });
  const outcome = await onBoth(
    () => ({
      middleware: (app) =>
        app.use(
          '/api',
          expressjwt({ secret, algorithms: ['HS256'] }).unless({ path: ['/api/open'] }),
        ),
      routes: [['get', '/api/:name', ok]],
    }),
    asking('/api/a', ['/api/a', bearer('another')], ['/api/a', bearer(secret)], '/api/open'),
  );
  expect(outcome).toEqual(same([401, 401, '200 ok', '200 ok']));
});

test('Apollo Server answers GraphQL', async () => {
  const outcome = await onBoth(
    () => ({
      async middleware(app) {
        const apollo = new ApolloServer({
          typeDefs: 'type Query { greet(name: String!): String }',
          resolvers: {
            Query: { greet: (_: unknown, { name }: { name: string }) => `Hello, ${name}` },
          },
        });
        await apollo.start();
        afterTest(() => apollo.stop());
        app.use('/graphql', express.json(), expressMiddleware(apollo));
      },
    }),
    asking(
      ['/graphql', json('{"query":"{ greet(name: \\"Ada\\") }"}')],
      ['/graphql?query={__typename}', json('')],
      ['/graphql', json('{')],
    ),
  );
  expect(outcome).toEqual(
    same(['200 {"data":{"greet":"Hello, Ada"}}\n', expect.stringMatching(/^400 /), 400]),
  );
});

test('prom-client counts requests by request.route', async () => {
  const outcome = await onBoth(
    () => {
      const registry = new Registry();
      const durations = new Histogram({
        name: 'seconds',
        help: 'Durations',
        labelNames: ['route', 'status'],
        registers: [registry],
      });
      return {
        middleware(app) {
          app.use((request, response, next) => {
            const end = durations.startTimer();
            response.on('finish', () =>
              end({
                route: request.route ? request.baseUrl + request.route.path : 'none',
                status: response.statusCode,
              }),
            );
            next();
          });
          app.use('/old', express.Router().get('/:name', ok));
        },
        routes: [
          ['get', '/cars/:id', ok],
          ['get', '/metrics', async (_, response) => response.send(await registry.metrics())],
        ],
      };
    },
    async (ask, origin) => {
      await asking('/cars/1', '/cars/2', '/old/a', '/other')(ask, origin);
      return (await ask('/metrics')).text.match(/(?<=_count).*/g);
    },
  );
  expect(outcome).toEqual(
    same([
      '{route="/cars/:id",status="200"} 2',
      '{route="/old/:name",status="200"} 1',
      '{route="none",status="404"} 1',
    ]),
  );
});
