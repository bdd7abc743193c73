import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Container, injectable, postConstruct, preDestroy } from 'inversify';
import { Handler } from 'keelson';
import { CheckedContainer } from '../../../src/container/checked-container.js';
import { startKernel } from '../support/start-kernel.js';

function services() {
  const closed: string[] = [];
  const close = (name: string, milliseconds = 20) =>
    sleep(milliseconds).then(() => void closed.push(name));
  @injectable()
  class Store {
    @preDestroy()
    close() {
      return close('store', 0);
    }
  }
  return { closed, close, Store };
}

test('a consumer closes before what it injects, also through an alias and a transient service', async () => {
  const { closed, close, Store } = services();
  const app = await startKernel(() => {}, {
    dependencies(container) {
      container.bind('alias').toService(Store);
      container
        .bind('between')
        .toResolvedValue((store) => ({ store }), ['alias'])
        .inTransientScope();
      container
        .bind('consumer')
        .toResolvedValue((between) => between, ['between'])
        .onDeactivation(() => close('consumer'));
    },
  });
  app.container.get('consumer');
  await app.close();
  expect(closed).toEqual(['consumer', 'store']);
});

test.each(['before', 'after', 'while closing'])(
  'a service that fetches another from the container %s it is built closes first',
  async (when) => {
    const { closed, close, Store } = services();
    @injectable()
    class Locator {
      constructor(readonly container: Container) {}

      @preDestroy()
      async close() {
        await close('locator');
        this.container.get(Store);
      }
    }
    const app = await startKernel(() => {});
    if (when === 'before') app.container.get(Store);
    app.container.get(Locator);
    if (when === 'after') app.container.get(Store);
    await app.close();
    expect(closed).toEqual(['locator', 'store']);
  },
);

test("a factory's product closes before what the factory fetched", async () => {
  const { closed, close, Store } = services();
  const app = await startKernel(() => {}, {
    dependencies: (container) =>
      container
        .bind('product')
        .toDynamicValue((context) => ({ store: context.get(Store) }))
        .onDeactivation(() => close('product')),
  });
  app.container.get('product');
  await app.close();
  expect(closed).toEqual(['product', 'store']);
});

test('services close side by side, and one that fails or hangs keeps none from closing', async () => {
  const { closed, close, Store } = services();
  const container = new CheckedContainer();
  const closers = {
    hangs: () => new Promise<void>(() => {}),
    fails: () => Promise.reject(new Error('no')),
    works: () => close('works'),
  };
  for (const [name, closer] of Object.entries(closers)) {
    container
      .bind(name)
      .toResolvedValue((store: object) => ({ store }), [Store])
      .onDeactivation(closer);
    container.get(name);
  }
  await container.closeServices({
    milliseconds: 0,
    onFailure: (name) => closed.push(`${name} failed`),
    onTimeout: (name) => closed.push(`${name} was left`),
  });
  expect(closed).toEqual(['fails failed', 'works', 'hangs was left', 'store']);
});

test.each(['@postConstruct', 'a factory'])(
  'after %s fails once, the next request tries again',
  async (kind) => {
    let attempts = 0;
    const connect = () =>
      sleep(1).then(() => (++attempts === 1 ? Promise.reject(new Error('not yet')) : undefined));
    @injectable()
    class Client {
      @postConstruct()
      start() {
        return connect();
      }
    }
    @injectable()
    class Action {
      constructor(readonly client: Client) {}

      @Handler()
      invoke(client: Client) {
        return { isShared: client === this.client };
      }
    }
    @injectable()
    class Outer {
      constructor(readonly action: Action) {}

      invoke() {
        return 'ok';
      }
    }
    const app = await startKernel(
      (router) => [router.get('/', Action), router.get('/outer', Outer)],
      {
        dependencies(container) {
          if (kind === 'a factory')
            container.bind(Client).toDynamicValue(() => connect().then(() => new Client()));
        },
      },
    );
    expect((await app.get('/outer')).status).toBe(500);
    expect([(await app.get('/outer')).text, (await app.get('/')).json, attempts]).toEqual([
      'ok',
      { isShared: true },
      2,
    ]);
  },
);
