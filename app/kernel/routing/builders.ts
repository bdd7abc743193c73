import type { Strategy } from '../arguments/strategy.js';
import type { MiddlewareSource } from '../middleware/middleware.js';
import { middlewareList, type AnyMiddleware, type ListOf } from '../middleware/use-arguments.js';
import type { Layer, ResourceDeclaration, RouteLayer } from './declarations.js';
import type { RouteDescription } from './route-description.js';

/** The options that a route, a group and a resource share. */
export class LayerBuilder<L extends Layer = Layer> {
  constructor(protected readonly layer: L) {}

  /** Adds middleware, which runs in the order written. One with four arguments runs on an error. */
  middleware(...middleware: ListOf<MiddlewareSource>[]): this;
  middleware(...middleware: ListOf<AnyMiddleware>[]): this;
  middleware(...middleware: unknown[]): this {
    this.layer.middleware = [...(this.layer.middleware ?? []), ...middlewareList(middleware)];
    return this;
  }

  /** Decides the handlers' arguments here, in place of the router's strategy. */
  strategy(strategy: Strategy): this {
    this.layer.strategy = strategy;
    return this;
  }

  /** Says what `@Describe` says on a method. */
  describe(description: RouteDescription): this {
    this.layer.description = description;
    return this;
  }
}

/** The options of one route. */
export class RouteBuilder extends LayerBuilder<RouteLayer> {
  /** Names the route, for `urlFor`. */
  name(name: string): this {
    this.layer.name = name;
    return this;
  }

  /** Lower numbers are tried first. */
  priority(priority: number): this {
    this.layer.priority = priority;
    return this;
  }

  /** Declares that an earlier route hides this one on purpose, and reaches it with `pass()`. */
  fallback(): this {
    this.layer.fallback = true;
    return this;
  }
}

/** The options of a resource. */
export class ResourceBuilder extends LayerBuilder {
  constructor(private readonly declaration: ResourceDeclaration) {
    super(declaration.layer);
  }

  /** Adds middleware to the named methods only. */
  middlewareOn(methods: readonly string[], middleware: readonly MiddlewareSource[]): this {
    this.declaration.middlewareOn.push({ methods, middleware });
    return this;
  }
}
