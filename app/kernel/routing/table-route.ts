import type { Strategy } from '../arguments/strategy.js';
import { nameOfMiddleware, type MiddlewareSource } from '../middleware/middleware.js';
import type { Layer, RouteLayer } from './declarations.js';
import {
  decoratedMiddleware,
  descriptionOf,
  type RouteOptions,
} from './decorators/class-metadata.js';
import type { HandlerTarget } from './handler-target.js';
import { withoutConstraints } from './patterns/parse-pattern.js';
import { compilePattern, type PathForm } from './patterns/path-form.js';
import { mergeDescriptions, type RouteDescription } from './route-description.js';

export interface RouteParts {
  readonly methods: readonly string[];
  readonly path: string;
  readonly target: HandlerTarget;
  /** Version, groups and controller, from the outside in. */
  readonly outer: readonly Layer[];
  readonly own: RouteLayer & { priority: number };
  /** The decorator that declared the route. Its middleware runs where it was written. */
  readonly decorator?: RouteOptions;
  readonly isResource?: boolean;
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
  readonly target: HandlerTarget;
  readonly strategy: Strategy | undefined;
  /** The pattern with and without each optional tail, shortest first. */
  readonly forms: readonly PathForm[];
  /** What `request.route` is, in the shape of Express's. */
  readonly asExpressRoute: { readonly path: string; readonly methods: Record<string, boolean> };
  /** It declares HEAD for itself, and so comes before a route that answers HEAD as a GET. */
  readonly isForHead: boolean;
  readonly #parts: RouteParts;

  constructor(parts: RouteParts) {
    this.#parts = parts;
    this.methods = parts.methods;
    this.path = parts.path;
    this.name = parts.own.name;
    this.priority = parts.own.priority;
    this.isFallback = parts.own.fallback ?? false;
    this.isResource = parts.isResource ?? false;
    this.target = parts.target;
    this.strategy = [...parts.outer, parts.own].findLast((layer) => layer.strategy)?.strategy;
    this.forms = compilePattern(parts.path);
    this.isForHead =
      this.methods.includes('HEAD') && !this.methods.includes('GET') && !this.isFallback;
    this.asExpressRoute = {
      path: withoutConstraints(parts.path),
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

  /** A handler behind a factory may bring middleware that is not known yet. */
  get mayHaveMiddleware(): boolean {
    return this.middleware.length > 0 || (this.target.key !== undefined && !this.target.type);
  }

  get placeholders(): readonly string[] {
    return this.forms.at(-1)?.names ?? [];
  }

  /** How messages name the route. */
  get label(): string {
    return routeLabel(this.methods, this.path, this.handler);
  }

  get description(): RouteDescription {
    const { type, method } = this.target;
    return mergeDescriptions([
      ...this.#parts.outer.map((layer) => layer.description),
      ...this.middlewareFor(this.target).map((source) =>
        typeof source === 'function' && 'description' in source
          ? (source.description as RouteDescription)
          : undefined,
      ),
      type && descriptionOf(type, method),
      this.#parts.own.description,
    ]);
  }

  answers(method: string): boolean {
    return this.methods.includes(method) || (method === 'HEAD' && this.methods.includes('GET'));
  }

  /** Takes the target, since that of a factory binding is known only once it has been built. */
  middlewareFor({ type, method }: HandlerTarget): MiddlewareSource[] {
    const { outer, own, decorator } = this.#parts;
    return [
      ...outer.flatMap((layer) => layer.middleware ?? []),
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
