// Types that pass some values whole. `test:projects` composes many more.

import { expect, test } from '@jest/globals';
import { json, redirect, type Reply } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

interface UserJson {
  id: number;
  email: string;
}
const seen = { id: 1, email: 'a@example.com' };
const user = { ...seen, hash: 'secret' };
const errors = { id: ['is missing'], email: ['is taken'], name: ['is long'] };

class Account {
  id = 1;
  email = seen.email;
  hash = 'secret';
  toJSON() {
    return { id: this.id, email: this.email, hash: this.hash };
  }
}
class Discreet {
  id = 1;
  hash = 'secret';
  private email = seen.email;
  toJSON() {
    return { id: this.id, email: this.email };
  }
}

const find = (): UserJson | undefined => user;
class NoFunds extends Error {
  code = 'no_funds';
}

class Cases {
  orNothing() {
    return find() ?? {};
  }
  async branches() {
    const found = find();
    if (!found) return {};
    return found;
  }
  jsonOrNothing() {
    return json(find() ?? {});
  }
  nested() {
    const other = find() ?? {};
    return { user: find() ?? {}, other, meta: {} };
  }
  failure(): { error: NoFunds } {
    return { error: new NoFunds('No funds', { cause: user }) };
  }
  orEmpty(): UserJson | Record<string, never> {
    return user;
  }
  orErrors(): (UserJson | Record<string, string[]>)[] {
    return [user, errors];
  }
  ofAnotherType(): UserJson | Record<string, unknown> {
    return { ...user, id: '1' as never };
  }
  omitted(): Omit<Account, 'hash'> {
    return new Account();
  }
  partial(): Partial<Discreet> {
    return new Discreet();
  }
  orReply(): Reply<UserJson> | Reply {
    return json(user);
  }
  otherReply(): Reply<UserJson> | Reply {
    return json({ detail: 'Later' }, { status: 202 });
  }
  orResponse(): UserJson | Response {
    return user;
  }
  inferred() {
    return user.id ? json(user as UserJson) : redirect('/');
  }
  overloaded(): UserJson;
  overloaded(page: number): UserJson[];
  overloaded(page = 0): unknown {
    return page ? [user] : user;
  }
  textLike(): { at: string; link: string; list: string } {
    return { at: new Date(0), link: new URL('https://example.com'), list: [1] } as never;
  }
  objectAsText(): { owner: string } {
    return { owner: user as never };
  }
}

const replyOf = async (method) =>
  (await startKernel((router) => router.get('/', [Cases, method]))).get('/');

test.each<[string, unknown]>([
  ...['orEmpty', 'omitted', 'partial', 'orReply', 'orResponse', 'inferred', 'overloaded'].map(
    (method): [string, unknown] => [method, seen],
  ),
  ['orNothing', seen],
  ['branches', seen],
  ['jsonOrNothing', seen],
  ['nested', { user: seen, other: seen, meta: {} }],
  ['failure', { error: { code: 'no_funds', name: 'Error', message: 'No funds' } }],
  ['orErrors', [seen, errors]],
  ['ofAnotherType', { ...seen, id: '1' }],
  ['otherReply', { detail: 'Later' }],
  ['textLike', { at: '1970-01-01T00:00:00.000Z', link: 'https://example.com/', list: [1] }],
])('%s() sends what it declares', async (method, expected) => {
  expect((await replyOf(method)).json).toEqual(expected);
});

test('an object where text is declared is not sent', async () => {
  const { status, text } = await replyOf('objectAsText');
  expect([status, text.includes('secret')]).toEqual([500, false]);
});
