import type { Strategy } from '../arguments/strategy.js';
import type { MiddlewareSource } from '../middleware/middleware.js';
import { middlewareList, type AnyMiddleware, type ListOf } from '../middleware/use-arguments.js';
import type { Scope, ResourceDeclaration, RouteScope } from './declarations.js';
import type { RouteDescription } from './route-description.js';

/** The options that a route, a group and a resource share. */
export class ScopeBuilder<S extends Scope = Scope> {
  constructor(protected readonly scope: S) {}

  /** Adds middleware, which runs in the order written. One with four arguments runs on an error. */
  middleware(...middleware: ListOf<MiddlewareSource>[]): this;
  middleware(...middleware: ListOf<AnyMiddleware>[]): this;
  middleware(...middleware: unknown[]): this {
    this.scope.middleware = [...(this.scope.middleware ?? []), ...middlewareList(middleware)];
    return this;
  }

  /** Decides the handlers' arguments here, in place of the router's strategy. */
  strategy(strategy: Strategy): this {
    this.scope.strategy = strategy;
    return this;
  }

  /** Says what `@Describe` says on a method. */
  describe(description: RouteDescription): this {
    this.scope.description = description;
    return this;
  }

  /** Leaves these routes out, with a warning, if another has their path, one below it, or one of their names. */
  unlessTaken(): this {
    this.scope.unlessTaken = true;
    return this;
  }
}

/** The options of one route. */
export class RouteBuilder extends ScopeBuilder<RouteScope> {
  /** Names the route, for `urlFor`. */
  name(name: string): this {
    this.scope.name = name;
    return this;
  }

  /** Lower numbers are tried first. */
  priority(priority: number): this {
    this.scope.priority = priority;
    return this;
  }

  /** Declares that an earlier route hides this one on purpose, and reaches it with `pass()`. */
  fallback(): this {
    this.scope.fallback = true;
    return this;
  }
}

/** The options of a resource. */
export class ResourceBuilder extends ScopeBuilder {
  constructor(private readonly declaration: ResourceDeclaration) {
    super(declaration.scope);
  }

  /** Adds middleware to the named methods only. */
  middlewareOn(methods: readonly string[], middleware: readonly MiddlewareSource[]): this {
    this.declaration.middlewareOn.push({ methods, middleware });
    return this;
  }
}
