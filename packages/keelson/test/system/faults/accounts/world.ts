// The application with a checkpoint at each wait. It uses only what 0.2.0 had, so it runs on that too.

import { setTimeout as sleep } from 'node:timers/promises';
import { createTestApp } from 'keelson';
import { middleware } from '../../../../../../app/middleware.js';
import { routes } from '../../../../../../app/routes.js';
import { CreateUser } from '../../../../../../app/src/application/accounts/create-user.js';
import { MailTransport } from '../../../../../../app/src/application/mail/mail-transport.js';
import { IdentityProvider } from '../../../../../../app/src/application/sso/identity-provider.js';
import { PasswordHasher } from '../../../../../../app/src/domain/accounts/password-hasher.js';
import { RequireUser } from '../../../../../../app/src/http/accounts/require-user.js';
import { Client } from '../../../../../../test/support/client.js';
import { checkpoint, currentSide, type Side } from './scheduler.js';

export const STOLEN = 'the password that was stolen';
const ISSUER = 'https://id.example';
const OBSERVER_IN_0_2_0 = '../../../../../../app/src/infrastructure/database/query-observer.js';

const hasher = {
  hash: (password) => checkpoint().then(() => `hash of ${password}`),
  verify: (password, hash) => checkpoint().then(() => hash === `hash of ${password}`),
};

/** Its code is the profile itself. */
const provider = {
  async begin() {
    const state = crypto.randomUUID();
    return { url: `${ISSUER}/?state=${state}`, challenge: { state, nonce: '', codeVerifier: '' } };
  },
  finish: (callback) => checkpoint().then(() => JSON.parse(callback.searchParams.get('code'))),
  readAccessToken: async () => undefined,
};

/** The checkpoint after a write is the one before its commit. */
const observer = {
  async observe(_engine, sql, run) {
    await checkpoint();
    const result = await run();
    if (/^\s*(?:insert|update|delete)/i.test(sql)) await checkpoint();
    return result;
  },
};

/** A browser or a program. Its requests belong to the side that sends them. */
export class Party extends Client {
  #csrf = '';

  override send(method, path, options: any = {}) {
    const side = currentSide.getStore();
    const headers = { ...options.headers, ...(side && { 'x-side': side }) };
    return super.send(method, path, { ...options, headers });
  }

  async openForm() {
    this.#csrf = /name="_csrf" value="(\w+)"/.exec((await this.get('/logout')).text)![1];
    return this;
  }

  submit(path: string, form = {}) {
    return this.post(path, { form: { _csrf: this.#csrf, ...form } });
  }

  async signIn(email: string) {
    await (await this.openForm()).submit('/login', { email, password: STOLEN });
    return this.openForm();
  }

  /** Goes to the provider, and gives the request that comes back from it. */
  async visitProvider(profile: object, { toLink = false } = {}) {
    const { headers } = await (toLink ? this.submit('/account/sso') : this.get('/login/sso'));
    const state = /state=([\w-]+)/.exec(headers.location ?? headers.refresh)![1];
    const code = JSON.stringify({ issuer: ISSUER, isEmailVerified: true, ...profile });
    return () => this.get(`/login/sso/callback?${String(new URLSearchParams({ state, code }))}`);
  }
}

export async function startWorld() {
  const { QueryObserver } = await import('keelson/database').catch(() => import(OBSERVER_IN_0_2_0));
  const mailbox = new Map<string, string>();
  const deliver = async (message, to) => void mailbox.set(to, message.text);
  const app = await createTestApp({
    config: {
      'sso.issuer': ISSUER,
      'sso.clientId': 'shop',
      'sso.clientSecret': 'secret',
      'jobs.worker': true,
      'jobs.pollSeconds': 0.01,
      'database.timeoutSeconds': 60,
      'auth.attempts.perAddress': 1e6,
      'auth.attempts.registrationsPerAddress': 1e6,
    },
    override(container) {
      container.rebind(PasswordHasher).toConstantValue(hasher);
      container.rebind(IdentityProvider).toConstantValue(provider);
      container.rebind(MailTransport).toConstantValue({ deliver });
      container.rebind(QueryObserver).toConstantValue(observer);
    },
    middleware(application, config) {
      application.use((request, _, next) => currentSide.run(request.get('x-side') as Side, next));
      return middleware(application, config);
    },
    routes(router, config) {
      routes(router, config);
      router.get('/whoami', (user) => String(user.id)).middleware(RequireUser);
    },
  });

  let count = 0;
  return {
    app,
    newParty: () => new Party(app.url),
    async newAccount() {
      const email = `owner${++count}@example.com`;
      const { id } = await app.container.get(CreateUser).execute(email, STOLEN);
      const intruderEmail = `intruder${count}@example.com`;
      return { id, email, intruderEmail, identity: { subject: `${count}`, email: intruderEmail } };
    },
    /** Waits for the link in a mail. */
    async tokenMailedTo(address: string) {
      for (let tries = 0; tries < 30_000 && !mailbox.has(address); tries++) await sleep(2);
      return /token=(\w+)/.exec(mailbox.get(address)!)![1];
    },
  };
}

export type World = Awaited<ReturnType<typeof startWorld>>;
export type Account = Awaited<ReturnType<World['newAccount']>>;
