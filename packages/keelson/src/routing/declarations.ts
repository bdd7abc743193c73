// What routes.ts declares, kept as plain data until the table is built from it.

import type { Strategy } from '../arguments/strategy.js';
import type { MiddlewareSource } from '../middleware/middleware.js';
import type { Class } from '../reflection/class.js';
import type { HandlerSource } from './handler-target.js';
import type { HttpMethod } from './http-method.js';
import type { RouteDescription } from './route-description.js';

/** Opts a route out of API versions. It can also be added as a version itself. */
export const NO_VERSION = Symbol('NO_VERSION');

export type Version = string | typeof NO_VERSION;

/** What a version, group, controller or route adds to the routes inside it. */
export interface Scope {
  pattern?: string;
  middleware?: readonly MiddlewareSource[];
  strategy?: Strategy;
  description?: RouteDescription;
  /** @internal */
  unlessTaken?: boolean;
}

/** A group that decorated routes join by its id. */
export interface GroupOptions extends Scope {
  readonly id: string;
  readonly parent?: string;
}

/** An API version. Its prefix is `pattern`, or else its name. */
export interface ApiVersionOptions extends Scope {
  readonly version: Version;
  readonly priority?: number;
  /** Whether it serves the routes that name no version; true if not given. */
  readonly default?: boolean;
}

/** What only a single route can have. */
export interface RouteScope extends Scope {
  name?: string;
  priority?: number;
  fallback?: boolean;
}

interface Placed {
  /** The enclosing `group()` calls, from the outside in. */
  readonly groups: readonly Scope[];
}

export interface RouteDeclaration extends Placed {
  readonly kind: 'route';
  readonly methods: readonly HttpMethod[];
  readonly handler: HandlerSource;
  readonly scope: RouteScope;
  /** Served outside the base path. */
  readonly isAtRoot?: boolean;
}

export interface ResourceDeclaration extends Placed {
  readonly kind: 'resource';
  readonly type: Class;
  readonly name: string | undefined;
  readonly idPattern: string | RegExp | undefined;
  readonly scope: Scope;
  readonly middlewareOn: { methods: readonly string[]; middleware: readonly MiddlewareSource[] }[];
}

export interface ClassesDeclaration extends Placed {
  readonly kind: 'classes';
  readonly types: Class[];
  /** In place of each controller's own. */
  readonly pattern?: string;
}

export class Declarations {
  readonly list: (RouteDeclaration | ResourceDeclaration | ClassesDeclaration)[] = [];
  readonly groups: GroupOptions[] = [];
  readonly versions: ApiVersionOptions[] = [];
  /** Discoveries and async groups, so that a forgotten `await` loses no route. */
  readonly pending: Promise<unknown>[] = [];
  anyMethods: readonly string[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
  defaultPriority = 0;
  strategy: Strategy | undefined;
  isClosed = false;
  /** About the routes that were left out. */
  readonly warnings = new Set<string>();

  add(declaration: Declarations['list'][number]): void {
    if (this.isClosed)
      throw new Error('The application has started. Declare routes in app/routes.ts.');
    this.list.push(declaration);
  }

  waitFor(work: Promise<unknown>): void {
    // The failure is reported when the router is closed.
    work.catch(() => {});
    this.pending.push(work);
  }
}
