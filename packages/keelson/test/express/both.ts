import { once } from 'node:events';
import {
  createServer,
  request as send,
  type IncomingMessage,
  type RequestListener,
  type Server,
} from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterEach } from '@jest/globals';
import express, { type Express, type Request, type RequestHandler, type Response } from 'express';
import { createTestApp, type Application } from 'keelson';

type Route = [method: 'get' | 'post' | 'put', path: string, ...RequestHandler[]];

/** What Express and Keelson have in common. A case compiles against Keelson's types, and runs on both. */
export interface Host {
  readonly use: Application['use'];
  readonly server: Server;
  readonly express: Express;
}

/** In the order of an Express application, which is also that of Keelson's two files. */
export interface Wiring {
  middleware?: (app: Host) => unknown;
  routes?: Route[];
  errors?: (app: Host) => unknown;
  trustProxy?: boolean;
}

export interface Sending {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

const closers: (() => unknown)[] = [];
afterEach(async () => {
  for (const close of closers.splice(0).reverse()) await close();
});

export const afterTest = (close: () => unknown) => closers.push(close);

/** Serves on loopback until the test ends, and gives the origin. */
export async function listen(listener: RequestListener | Server) {
  const server = typeof listener === 'function' ? createServer(listener) : listener;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => server.close().closeAllConnections());
  const address = server.address();
  return `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`;
}

async function startExpress({ middleware, routes = [], errors, trustProxy = false }: Wiring) {
  const app = express().set('env', 'test').set('trust proxy', trustProxy);
  const server = createServer(app);
  const use = (...entries: unknown[]) => Reflect.apply(app.use.bind(app), app, entries);
  await middleware?.({ use, server, express: app });
  for (const [method, path, ...handlers] of routes) app.route(path)[method](...handlers);
  await errors?.({ use, server, express: app });
  return listen(server);
}

async function startKeelson({ middleware, routes = [], errors, trustProxy = false }: Wiring) {
  const app = await createTestApp({
    config: { 'http.trustProxy': trustProxy },
    dependencies() {},
    async middleware(application) {
      await middleware?.(application);
      await errors?.(application);
    },
    routes(router) {
      for (const [method, path, ...handlers] of routes) {
        const handler: Function = handlers[handlers.length - 1];
        router[method](path, (request: Request, response: Response) =>
          handler(request, response),
        ).middleware(handlers.slice(0, -1));
      }
    },
  });
  afterTest(app.close);
  return app.url;
}

/** Sends the path just as it is spelled, which fetch would not. */
async function ask(origin: string, path: string, { method, headers, body }: Sending = {}) {
  const outgoing = send(origin, {
    path,
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    headers,
    agent: false,
  });
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    outgoing.on('response', resolve).on('error', reject).end(body),
  );
  const bytes = await buffer(response);
  return { status: response.statusCode, headers: response.headers, bytes, text: String(bytes) };
}

export type Ask = (path: string, sending?: Sending) => ReturnType<typeof ask>;
export type Scenario = (ask: Ask, origin: string) => Promise<unknown>;

/** Runs a scenario on each. The wiring is made anew for each, so that they share no state. */
export async function onBoth(wire: () => Wiring | Promise<Wiring>, scenario: Scenario) {
  const on = async (start: typeof startExpress) => {
    const origin = await start(await wire());
    return scenario((path, sending) => ask(origin, path, sending), origin);
  };
  return { express: await on(startExpress), keelson: await on(startKeelson) };
}

/** The expectation that both give this. */
export const same = (outcome: unknown) => ({ express: outcome, keelson: outcome });

/** The status, and the body unless it is the framework's own error page, which differs on purpose. */
export function answer({ status, text, headers }: Awaited<ReturnType<Ask>>) {
  const isErrorPage =
    headers['content-type'] === 'application/problem+json' ||
    /<title>(?:Error|\d{3} .*)</.test(text);
  return isErrorPage ? status : `${status} ${text}`;
}

/** A scenario of requests, one after another. */
export const asking =
  (...requests: (string | [string, Sending])[]): Scenario =>
  async (ask) => {
    const answers = [];
    for (const request of requests)
      answers.push(answer(await (typeof request === 'string' ? ask(request) : ask(...request))));
    return answers;
  };

export const json = (body: string | Buffer, headers = {}): Sending => ({
  body,
  headers: { 'content-type': 'application/json', ...headers },
});
export const form = (body: string, headers = {}): Sending => ({
  body,
  headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
});
export const ok: RequestHandler = (_, response) => response.send('ok');
export const echo: RequestHandler = (request, response) => response.json(request.body);
