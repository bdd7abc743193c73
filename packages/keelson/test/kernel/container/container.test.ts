import { expect, test } from '@jest/globals';
import { Container, inject, injectable, preDestroy } from 'inversify';
import { Config, Handler, Logger, Router } from 'keelson';
import type { Reply } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

abstract class Mailer {
  abstract send(): string;
}

class SmtpMailer extends Mailer {
  send = () => 'sent';
}

@injectable()
class Invite {
  constructor(readonly mailer: Mailer) {}
}

@injectable()
class InviteAction {
  constructor(protected readonly invite: Invite) {}

  invoke() {
    return this.invite.mailer.send();
  }
}

const dependencies = (container: Container) => container.bind(Mailer).to(SmtpMailer);

test('nothing is built for a route until it is requested, and then once', async () => {
  const built: string[] = [];
  class Audit {
    constructor() {
      built.push('middleware');
    }
    process(_request, _response, next) {
      return next();
    }
  }
  class Action {
    constructor() {
      built.push('action');
    }
    invoke() {}
  }
  const app = await startKernel((router) => router.get('/a', Action).middleware(Audit));
  await app.get('/health/live');
  expect(built).toEqual([]);
  await Promise.all([app.get('/a'), app.get('/a')]);
  expect(built).toEqual(['middleware', 'action']);
});

test('an unbound port names its consumers and the fix', async () => {
  await expect(startKernel((router) => router.get('/a', InviteAction))).rejects.toThrow(
    'GET /a -> InviteAction.invoke(): InviteAction -> Invite needs Mailer, which has no binding.\nIf it is a port, bind it in app/dependencies.ts: container.bind(Mailer).to(…).',
  );
});

test('a binding that no route uses is checked too', async () => {
  await expect(
    startKernel(() => {}, { dependencies: (container) => container.bind('invite').to(Invite) }),
  ).rejects.toThrow('Invite needs Mailer');
});

test('a subclass that inherits its constructor is injected', async () => {
  class Plain extends InviteAction {
    field = 1;
  }
  @injectable()
  class Marked extends Plain {}
  const app = await startKernel((router) => [router.get('/a', Plain), router.get('/b', Marked)], {
    dependencies,
  });
  expect([(await app.get('/a')).text, (await app.get('/b')).text]).toEqual(['sent', 'sent']);
});

test('only an @injectable() class binds itself, also for a factory', async () => {
  class CarDto {}
  const { container } = await startKernel(() => {}, {
    dependencies: (c) => [
      dependencies(c),
      c.bind('invite').toDynamicValue((context) => context.get(Invite)),
    ],
  });
  expect(container.get('invite')).toBe(container.get(Invite));
  expect(() => container.get(CarDto)).toThrow('CarDto has no binding');
});

test("the kernel's own services can be injected, and built ones are closed", async () => {
  let isClosed = false;
  @injectable()
  class Service {
    constructor(
      readonly config: Config,
      readonly logger: Logger,
      readonly router: Router,
      readonly container: Container,
    ) {}
    @preDestroy()
    close() {
      isClosed = true;
    }
  }
  const app = await startKernel(() => {});
  expect(app.container.get(Service).container).toBe(app.container);
  await app.close();
  expect(isClosed).toBe(true);
});

test('a transient handler is built for each request, and an async factory is awaited', async () => {
  class Counter {
    count = 0;
    @Handler()
    invoke(mailer: Mailer) {
      return `${mailer.send()} ${++this.count}`;
    }
  }
  const app = await startKernel((router) => router.get('/', Counter), {
    dependencies: (c) => [
      c.bind(Counter).toSelf().inTransientScope(),
      c.bind(Mailer).toDynamicValue(async () => new SmtpMailer()),
    ],
  });
  expect([(await app.get('/')).text, (await app.get('/')).text]).toEqual(['sent 1', 'sent 1']);
});

class Unmarked {
  constructor(readonly mailer: Mailer) {}
}
@injectable()
class ByImportType {
  constructor(readonly reply: Reply) {}
}
@injectable()
class InACycle {
  constructor(@inject('self') readonly self: unknown) {}
}

test.each([
  [Unmarked, 'Mark Unmarked @injectable()'],
  [ByImportType, /"reply" cannot be injected.*import type/],
  [InACycle, 'Circular dependency'],
])('%p stops the start', async (type, message) => {
  await expect(
    startKernel(() => {}, { dependencies: (container) => container.bind('self').to(type) }),
  ).rejects.toThrow(message);
});

test('a port that is bound twice stops the start', async () => {
  await expect(
    startKernel((router) => router.get('/', InviteAction), {
      dependencies,
      override: dependencies,
    }),
  ).rejects.toThrow('use rebind()');
});

test('an injected property is inherited by a subclass with a constructor of its own', async () => {
  @injectable()
  class Base {
    @inject(Mailer) readonly mailer!: Mailer;
    constructor(readonly config: Config) {}
  }
  @injectable()
  class Sub extends Base {
    constructor(
      readonly logger: Logger,
      config: Config,
    ) {
      super(config);
    }
  }
  const sub = (await startKernel(() => {}, { dependencies })).container.get(Sub);
  expect([sub.mailer.send(), sub.config, sub.logger]).toEqual([
    'sent',
    expect.any(Config),
    expect.any(Logger),
  ]);
});

test('a subclass may hand a plain base class its arguments', async () => {
  class Greeter {
    constructor(readonly greeting: string) {}
  }
  @injectable()
  class PoliteGreeter extends Greeter {
    constructor() {
      super('Good day');
    }
  }
  const app = await startKernel(() => {}, {
    dependencies: (container) => container.bind(Greeter).to(PoliteGreeter),
  });
  expect(app.container.get(Greeter).greeting).toBe('Good day');
});
