import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { inspect } from 'node:util';
import { injectable } from 'inversify';
import {
  HttpError,
  Router,
  StartupError,
  type Class,
  type Middleware,
  type Next,
  type Request,
  type Response,
  type RouteDescription,
} from '../../../index.js';
import { callersOf } from '../../../reflection/call-sites.js';
import { BoundedMap } from '../../../values/bounded-map.js';
import { DatabaseClock } from '../application/database-clock.js';
import { RequestCounter } from '../application/request-counter.js';
import { callerOf, type CountBy } from './limit-caller.js';

const MINUTE_SECONDS = 60;

/** What `limit` takes. */
export interface LimitOptions {
  readonly perMinute: number;
  /** Whose requests count together. By default a user's, and else an address's. */
  readonly by?: CountBy;
}

/** The attribute `rateLimit`, which `limit` provides. */
export interface RateLimit {
  readonly limit: number;
  readonly remaining: number;
  readonly resetsAt: Date;
}

/**
 * Middleware that answers 429 with `Retry-After` past a number of requests. It counts in the database,
 * so across instances. The routes that one call's result is put on share one count.
 */
export function limit(options: LimitOptions): Class<Middleware> {
  const { perMinute, by } = checked(options);
  const [site] = callersOf(limit, 1);
  const place = `${basename(site?.getFileName() ?? '')}:${site?.getLineNumber()}:${site?.getColumnNumber()}`;

  @injectable()
  class Limit implements Middleware {
    static readonly provides = ['rateLimit'];
    static readonly requires = by === 'user' ? ['user'] : [];
    static readonly followsOnRoute = by === undefined ? ['user'] : [];
    static readonly orderAdvice = ", or give it by: 'address'";
    static readonly refusesNobody = true;
    static readonly description: RouteDescription = {
      problems: [429],
      responseHeaders: {
        'Retry-After': {
          status: 429,
          description: `The seconds until requests are taken again. The limit is ${perMinute} in a minute.`,
          schema: { type: 'integer' },
        },
      },
    };

    /** A caller who is past the limit costs no more writes. */
    readonly #blockedUntil = new BoundedMap<string, Date>(10_000);
    #name: string | undefined;

    constructor(
      private readonly counter: RequestCounter,
      private readonly clock: DatabaseClock,
      private readonly router: Router,
    ) {}

    async process(request: Request, response: Response, next: Next): Promise<unknown> {
      this.#name ??= `${firstPlaceOf(Limit, this.router) ?? place} ${perMinute}`;
      const caller = await callerOf(request, response, by);
      // A caller may be known by an API key or an email, which must not be stored.
      const key = createHash('sha256').update(`${this.#name}\n${caller}`).digest('base64url');

      const blockedUntil = this.#blockedUntil.get(key);
      if (blockedUntil && blockedUntil > this.clock.now()) throw this.#refusal(blockedUntil);
      const { count, endsAt } = await this.counter.count(key, MINUTE_SECONDS);
      if (count > perMinute) {
        this.#blockedUntil.set(key, endsAt);
        throw this.#refusal(endsAt);
      }
      const rateLimit: RateLimit = {
        limit: perMinute,
        remaining: perMinute - count,
        resetsAt: endsAt,
      };
      response.locals.rateLimit = rateLimit;
      return next();
    }

    #refusal(until: Date): HttpError {
      const seconds = Math.max(1, Math.ceil((until.getTime() - this.clock.now().getTime()) / 1000));
      return new HttpError(429, `Too many requests. Try again in ${seconds} s.`, {
        headers: { 'Retry-After': String(seconds) },
      });
    }
  }
  // The name is what `cli routes` shows.
  return Object.defineProperty(Limit, 'name', { value: `limit(${perMinute}/min)` });
}

/** Every instance has to call a limit by the same name, also after a deploy has moved its line. */
function firstPlaceOf(middleware: Class<Middleware>, router: Router): string | undefined {
  for (const route of router) {
    const index = route.middlewareFor(route.target).indexOf(middleware);
    if (index !== -1) return `${route.methods.join()} ${route.path} ${index}`;
  }
  return undefined;
}

function checked(options: LimitOptions): LimitOptions {
  const { perMinute, by, ...others } = Object(options) as LimitOptions;
  const [unknown] = Object.keys(others);
  const example = 'Write it as limit({ perMinute: 60 }).';
  if (unknown) throw new StartupError(`limit() has no option "${unknown}". ${example}`);
  if (!Number.isSafeInteger(perMinute) || perMinute < 1)
    throw new StartupError(
      `limit(): perMinute must be a whole number from 1 up, and is ${inspect(perMinute)}. ${example}`,
    );
  if (by !== undefined && by !== 'user' && by !== 'address' && typeof by !== 'function')
    throw new StartupError(
      `limit(): by must be 'user', 'address' or a function, and is ${inspect(by)}.`,
    );
  return options;
}
