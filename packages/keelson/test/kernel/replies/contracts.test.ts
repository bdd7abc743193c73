import { expect, test } from '@jest/globals';
import { Exclude } from 'class-transformer';
import { Handler, json, noContent, pass, redirect, type Reply, type Router } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

// Text outside ASCII comes first, since notes are placed by position: é 漢字 🙂 */

class User {
  id = 1;
  email = 'a@example.com';
  hash = 'secret';
  since = new Date(0);
  friends: User[] = [];
}
const user = new User();
user.friends.push(Object.assign(new User(), { id: 2 }));

/** A comment with é🙂, "quotes" and an end: *\/ */
interface Seen {
  id: number;
  email: string;
}
interface Page<Item> {
  items: Item[];
  total: number;
}
interface Tree {
  id: number;
  friends: readonly Tree[];
}
type Shape = { kind: 'round'; radius: number } | { kind: 'square'; side: number };
const seen = { id: 1, email: 'a@example.com' };

class Guarded {
  id = 1;
  private hash = 'secret';
  @Exclude() salt = 'secret';
  callback = () => this.hash;
  get label() {
    return `#${this.id}`;
  }
}
class Money {
  cents = 150;
  toJSON(): { amount: string } {
    const result = { amount: '1.50', cents: this.cents };
    return result;
  }
}

abstract class Crud<Item> {
  protected abstract readonly item: Item;
  @Handler() inherited(): Item {
    return this.item;
  }
}

const Wrapped = (): MethodDecorator => (_target, _name, descriptor: PropertyDescriptor) => {
  const original = descriptor.value;
  descriptor.value = function () {
    return original.call(this);
  };
};

class Cases extends Crud<Seen> {
  protected readonly item = user;
  literal(): { id: number; email: string } {
    return user;
  }
  async promised(): Promise<Seen | null> {
    return user;
  }
  static fixed(): Seen {
    return user;
  }
  @Wrapped() wrapped(): Seen {
    return user;
  }
  omitted(): Omit<User, 'hash' | 'friends'> {
    return user;
  }
  intersection(): Pick<User, 'id'> & { email?: string; absent?: string } {
    return user;
  }
  generic(): Page<Seen> {
    return { items: [user], total: 1 };
  }
  recursive(): Tree {
    return user;
  }
  collections(): { set: Set<Seen>; map: ReadonlyMap<string, Seen>; record: Record<string, Seen> } {
    return { set: new Set([user]), map: new Map([['a', user]]), record: { a: user } };
  }
  tuple(): [Seen, User['since'], { id: number }?] {
    return [user, user.since, user];
  }
  tagged(): Shape[] {
    const both = { radius: 1, side: 2 };
    return [
      { ...both, kind: 'round' },
      { ...both, kind: 'square' },
    ];
  }
  untagged(): (
    { owner: { id: number } } | { owner: { email: string } } | { other: number; hash: string }
  )[] {
    const item = { owner: user, hash: 'secret' };
    return [item];
  }
  members(): Guarded {
    return new Guarded();
  }
  excluded(): { id: number; salt: string } {
    return new Guarded();
  }
  converted(): { price: Money; link: URL; count: bigint } {
    return { price: new Money(), link: new URL('https://example.com'), count: 2n };
  }
  date(): Date {
    return new Date(0);
  }
  inferred() {
    return { user: user as Seen };
  }
  open(): { a: object; b: unknown; c: Record<string, unknown> } {
    const any = { x: 1 };
    return { a: any, b: any, c: any };
  }
  reply(): Reply<Seen, 201> {
    return json(user, { status: 201 });
  }
  inferredReply() {
    return json(user as Seen, { status: 201 });
  }
  plainReply(): Reply {
    return json({ ...seen, x: 1 } as Seen);
  }
  circular(): Reply<{ id: number }> {
    const item = { id: 1, self: {} };
    return json(Object.assign(item, { self: item }));
  }
}

const EPOCH = '1970-01-01T00:00:00.000Z';

test.each<[string, unknown]>([
  ...[
    'literal',
    'promised',
    'fixed',
    'wrapped',
    'inherited',
    'intersection',
    'reply',
    'inferredReply',
  ].map((method): [string, unknown] => [method, seen]),
  ['omitted', { ...seen, since: EPOCH }],
  ['generic', { items: [seen], total: 1 }],
  ['recursive', { id: 1, friends: [{ id: 2, friends: [] }] }],
  ['collections', { set: [seen], map: { a: seen }, record: { a: seen } }],
  ['tuple', [seen, EPOCH, { id: 1 }]],
  [
    'tagged',
    [
      { kind: 'round', radius: 1 },
      { kind: 'square', side: 2 },
    ],
  ],
  ['untagged', [{ owner: seen }]],
  ['members', { id: 1, label: '#1' }],
  ['excluded', { id: 1 }],
  ['converted', { price: { amount: '1.50' }, link: 'https://example.com/', count: 2 }],
  ['date', EPOCH],
  ['inferred', { user: seen }],
  ['open', { a: { x: 1 }, b: { x: 1 }, c: { x: 1 } }],
  ['plainReply', { ...seen, x: 1 }],
  ['circular', { id: 1 }],
])('%s() sends what it declares', async (method, expected) => {
  const app = await startKernel((router) => router.get('/', [Cases, method]));
  expect((await app.get('/')).json).toEqual(expected);
});

test('with the setting off, a reply is whole', async () => {
  const app = await startKernel((router) => router.get('/', [Cases, 'literal']), {
    config: { 'replies.declaredFieldsOnly': false },
  });
  expect((await app.get('/')).json.hash).toBe('secret');
});

function declared(): Seen {
  return user;
}
const byVariable: () => Seen = () => user;
const makeHandler = () => (): Seen => user;

test('a function is held to its type, however it reaches the router', async () => {
  const add = (router: Router, handler: () => unknown) => router.get('/6', handler);
  const app = await startKernel((router) => [
    router.get('/0', (): Seen => user),
    router.get('/1', async function (): Promise<Seen> {
      return user;
    }),
    router.get('/2', declared),
    router.get('/3', byVariable),
    router.get('/4', makeHandler()),
    router.get('/5', [{ show: (): Seen => user }, 'show']),
    add(router, (): Seen => user),
    router.get('/7', () => Object.assign({}, user) as Seen),
    router.get('/8', [
      {
        show() {
          return user as Seen;
        },
      },
      'show',
    ]),
  ]);
  const replies = await Promise.all([...Array(9).keys()].map((path) => app.get(`/${path}`)));
  expect(replies.map(({ json: body }) => body)).toEqual(Array(9).fill(seen));
});

test('two classes with one name and the same code keep their own types', async () => {
  const first = () =>
    class Show {
      invoke(): { id: number } {
        return user;
      }
    };
  const second = () =>
    class Show {
      invoke(): { email: string } {
        return user;
      }
    };
  const app = await startKernel((router) => [
    router.get('/a', first()),
    router.get('/b', second()),
  ]);
  expect([(await app.get('/a')).json, (await app.get('/b')).json]).toEqual([
    { id: 1 },
    { email: 'a@example.com' },
  ]);
});

test('each status has its own fields, and other answers pass', async () => {
  type Answer = Reply<{ id: number }, 200> | Reply<{ email: string }, 202> | Reply<void, 204 | 302>;
  const answer = (status: number): Answer | string | Buffer | ReturnType<typeof pass> => {
    if (status === 200) return json(user);
    if (status === 202) return json(user, { status: 202 });
    if (status === 204) return noContent();
    if (status === 302) return redirect('/');
    return ['text', Buffer.from('bytes')][status] ?? pass();
  };
  const app = await startKernel((router) => router.get('/{status}', answer));
  const replies = await Promise.all(
    [200, 202, 204, 302, 0, 1, 2].map((status) => app.get(`/${status}`)),
  );
  expect(replies.map(({ status, text }) => (status < 300 ? `${status} ${text}` : status))).toEqual([
    '200 {"id":1}',
    '202 {"email":"a@example.com"}',
    '204 ',
    302,
    '200 text',
    '200 bytes',
    404,
  ]);
});

test('the compiler holds json() to the declared reply, and lets plain replies mix as before', () => {
  // @ts-expect-error A field is missing.
  const incomplete = (): Reply<Seen> => json({ id: 1 });
  // @ts-expect-error It would be sent as 200.
  const unnamed = (): Reply<Seen, 201> => json(seen);
  // @ts-expect-error It is another status.
  const other = async (): Promise<Reply<Seen, 201>> => json(seen, { status: 202 });
  let reply = json(seen);
  const statuses = [reply, incomplete(), unnamed()].map(({ status }) => status);
  reply = json(other.name, { status: 201 });
  statuses.push(reply.status);
  reply = noContent();
  expect([...statuses, reply.status]).toEqual([undefined, undefined, undefined, 201, 204]);
});

test('middleware gets the selected fields, and what it adds is sent', async () => {
  const envelope = { process: async (_, __, next) => ({ data: await next(), version: 1 }) };
  const app = await startKernel((router) =>
    router.get('/', [Cases, 'literal']).middleware(envelope),
  );
  expect((await app.get('/')).json).toEqual({ data: seen, version: 1 });
});

type Endless<T> = { next: Endless<T[]> };
class Uncarried {
  callback(): { items: { run: () => void }[] } {
    throw new Error();
  }
  keys(): Map<number, string> {
    throw new Error();
  }
  promise(): { user: Promise<Seen> } {
    throw new Error();
  }
  pattern(): { pattern: RegExp } {
    throw new Error();
  }
  file(): { file: Blob } {
    throw new Error();
  }
  endless(): Endless<number> {
    throw new Error();
  }
}

test.each([
  ['callback', '"items.*.run" is a function'],
  ['keys', 'it is a Map whose keys are not text'],
  ['promise', '"user" is a Promise<Seen>'],
  ['pattern', '"pattern" is a RegExp'],
  ['file', '"file" is a Blob'],
  ['endless', '"next.next.next" nests without end'],
])('%s() stops the start, but only under the setting', async (method, reason) => {
  const routes = (router: Router) => router.get('/', [Uncarried, method]);
  await expect(startKernel(routes)).rejects.toThrow(
    `Uncarried.${method}(): JSON cannot carry its return type: ${reason}`,
  );
  await startKernel(routes, { config: { 'replies.declaredFieldsOnly': false } });
});

test('a method that the build has not taken for a handler stops the start', async () => {
  class Hidden {
    obscure(): Seen {
      return user;
    }
  }
  const start = startKernel((router) => router.get('/', `hidden:obs${'cure'}`), {
    dependencies: (container) => container.bind('hidden').to(Hidden),
  });
  await expect(start).rejects.toThrow('Mark the method @Handler()');
});
