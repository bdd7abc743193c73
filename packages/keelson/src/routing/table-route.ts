import type { Strategy } from '../arguments/strategy.js';
import { nameOfMiddleware, type MiddlewareSource } from '../middleware/middleware.js';
import { Mounted } from '../middleware/mounted.js';
import type { Scope, RouteScope } from './declarations.js';
import {
  decoratedMiddleware,
  descriptionOf,
  type RouteOptions,
} from './decorators/class-metadata.js';
import type { HandlerTarget } from './handler-target.js';
import { coverageOf } from './mount-coverage.js';
import { withoutConstraints } from '../patterns/parse-pattern.js';
import { compilePattern, type PathForm } from '../patterns/path-form.js';
import { mergeDescriptions, type RouteDescription } from './route-description.js';

export interface ExpandedRoute {
  readonly methods: readonly string[];
  readonly path: string;
  readonly target: HandlerTarget;
  /** Version, groups and controller, from the outside in. */
  readonly outer: readonly Scope[];
  readonly own: RouteScope & { priority: number };
  /** The decorator that declared the route. Its middleware runs where it was written. */
  readonly decorator?: RouteOptions;
  readonly isResource?: boolean;
  readonly idPattern?: string;
}

interface Described {
  readonly description?: RouteDescription;
  readonly ignoredMethods?: readonly string[];
}

/** One row of the route table. */
export class TableRoute {
  readonly methods: readonly string[];
  /** The whole pattern, with the base path. */
  readonly path: string;
  readonly name: string | undefined;
  readonly priority: number;
  readonly isFallback: boolean;
  readonly isResource: boolean;
  /** That of its resource, if it was given one. */
  readonly idPattern: string | undefined;
  readonly target: HandlerTarget;
  readonly strategy: Strategy | undefined;
  /** @internal The pattern with and without each optional tail, shortest first. */
  readonly forms: readonly PathForm[];
  /** @internal What `request.route` is, in the shape of Express's. */
  readonly asExpressRoute: { readonly path: string; readonly methods: Record<string, boolean> };
  /** @internal It declares HEAD for itself, and so comes before a route that answers HEAD as a GET. */
  readonly isForHead: boolean;
  readonly #route: ExpandedRoute;
  #outerMiddleware: readonly (MiddlewareSource | Mounted)[] = [];

  constructor(route: ExpandedRoute) {
    this.#route = route;
    this.methods = route.methods;
    this.path = route.path;
    this.name = route.own.name;
    this.priority = route.own.priority;
    this.isFallback = route.own.fallback ?? false;
    this.isResource = route.isResource ?? false;
    this.idPattern = route.idPattern;
    this.target = route.target;
    this.strategy = [...route.outer, route.own].findLast((scope) => scope.strategy)?.strategy;
    this.forms = compilePattern(route.path);
    this.isForHead =
      this.methods.includes('HEAD') && !this.methods.includes('GET') && !this.isFallback;
    this.asExpressRoute = {
      path: withoutConstraints(route.path),
      methods: Object.fromEntries(this.methods.map((method) => [method.toLowerCase(), true])),
    };
  }

  get handler(): string {
    return this.target.label;
  }

  /** The names of the route's middleware, in the order in which it runs. */
  get middleware(): string[] {
    return this.middlewareFor(this.target).map(nameOfMiddleware);
  }

  /** @internal A handler behind a factory may bring middleware that is not known yet. */
  get mayHaveMiddleware(): boolean {
    return this.middleware.length > 0 || (this.target.key !== undefined && !this.target.type);
  }

  /** @internal The outermost scope that is marked `unlessTaken`. */
  get yieldingGroup(): Scope | undefined {
    return [...this.#route.outer, this.#route.own].find((scope) => scope.unlessTaken);
  }

  get placeholders(): readonly string[] {
    return this.forms.at(-1)?.names ?? [];
  }

  /** How messages name the route. */
  get label(): string {
    return routeLabel(this.methods, this.path, this.handler);
  }

  get description(): RouteDescription {
    return this.descriptionFor(this.methods);
  }

  /** @internal Without what middleware says only of other methods. */
  descriptionFor(methods: readonly string[]): RouteDescription {
    const { type, method } = this.target;
    const saidBy = (source: MiddlewareSource): RouteDescription | undefined => {
      const { description, ignoredMethods = [] } = source as Described;
      const applies = methods.some((each) => !ignoredMethods.includes(each));
      return typeof source === 'function' && applies ? description : undefined;
    };
    // Of the application's middleware, only that which declares headers has a say.
    const outer = this.#outerMiddleware.map((entry) => {
      const said = saidBy(entry instanceof Mounted ? entry.source : entry);
      if (!said?.headers && !said?.responseHeaders) return undefined;
      return entry instanceof Mounted && coverageOf(entry.path, this) === 'none' ? undefined : said;
    });
    return mergeDescriptions([
      ...outer,
      ...this.#route.outer.map((scope) => scope.description),
      ...this.middlewareFor(this.target).map(saidBy),
      type && descriptionOf(type, method),
      this.#route.own.description,
    ]);
  }

  /** @internal */
  noteOuterMiddleware(entries: readonly (MiddlewareSource | Mounted)[]): void {
    this.#outerMiddleware = entries;
  }

  answers(method: string): boolean {
    return this.methods.includes(method) || (method === 'HEAD' && this.methods.includes('GET'));
  }

  /** @internal Takes the target, since that of a factory binding is known only once it has been built. */
  middlewareFor({ type, method }: HandlerTarget): MiddlewareSource[] {
    const { outer, own, decorator } = this.#route;
    return [
      ...outer.flatMap((scope) => scope.middleware ?? []),
      ...(type ? decoratedMiddleware(type, method, decorator) : []),
      ...(own.middleware ?? []),
    ];
  }

  toJSON(): object {
    const { methods, path, name = null, handler, middleware } = this;
    return { methods, path, name, handler, middleware };
  }
}

export function routeLabel(methods: readonly string[], path: string, handler: string): string {
  return `${methods.join('|')} ${path} -> ${handler}()`;
}
