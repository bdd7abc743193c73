import type { Express, Request, Response } from 'express';
import type { Problems } from '../errors/problems.js';
import type { MiddlewareSource } from '../middleware/middleware.js';
import { Mounted } from '../middleware/mounted.js';
import type { Class } from '../reflection/class.js';
import { listOf } from '../startup/nearest.js';
import { StartupError } from '../startup/startup-error.js';
import { andThen } from '../values/maybe-promise.js';
import type { Step } from './exchange.js';

const HOOKS = [
  'before',
  'before.router',
  'before.dispatch',
  'after.dispatch',
  'after.router',
  'after',
] as const;

/** The points in a request's life at which a hook can run. */
export type HookName = (typeof HOOKS)[number];

/** What app/middleware.ts configures: middleware for every request, hooks and error statuses. */
export class Application {
  readonly middleware: (MiddlewareSource | Mounted)[] = [];
  readonly #hooks = new Map<HookName, Step>();

  constructor(
    /** The Express application, for its settings and `locals`. Routes on it are not served. */
    readonly express: Express,
    private readonly problems: Problems,
    private readonly basePath: string,
  ) {}

  /** Adds middleware, which runs in the order written. A first argument such as `'/admin'` limits it to that path. */
  use(...middleware: MiddlewareSource[]): this {
    const [first, ...rest] = middleware;
    const isPath = typeof first === 'string' && first.startsWith('/');
    this.middleware.push(
      ...(isPath ? rest.map((source) => new Mounted(this.basePath + first, source)) : middleware),
    );
    return this;
  }

  /** Adds a hook. Hooks of one name are awaited in the order added. */
  hook(name: HookName, hook: (request: Request, response: Response) => unknown): this {
    if (!HOOKS.includes(name))
      throw new StartupError(
        `app.hook('${name}'): there is no such hook. The hooks are: ${listOf(HOOKS)}.`,
      );
    const earlier = this.#hooks.get(name);
    this.#hooks.set(
      name,
      earlier
        ? (request, response) => andThen(earlier(request, response), () => hook(request, response))
        : hook,
    );
    return this;
  }

  /** Answers an error class and its subclasses with a status. The error's message becomes the detail. */
  mapError(type: Class<Error>, status: number): this {
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new StartupError(
        `app.mapError(${type.name}, ${status}): give a status from 400 to 599.`,
      );
    }
    this.problems.map(type, status);
    return this;
  }

  /** A step between two hooks. A `before` hook that ends the response takes the step's place. */
  betweenHooks(beforeName: HookName, step: Step, afterName: HookName): Step {
    const before = this.hooksFor(beforeName);
    const after = this.hooksFor(afterName);
    const inner: Step = after
      ? (request, response) =>
          andThen(step(request, response), (reply) =>
            andThen(after(request, response), () => reply),
          )
      : step;
    if (!before) return inner;
    return (request, response) =>
      andThen(before(request, response), () =>
        response.writableEnded ? undefined : inner(request, response),
      );
  }

  hooksFor(name: HookName): Step | undefined {
    return this.#hooks.get(name);
  }
}
