import { types } from 'node:util';
import type { Request } from 'express';
import qs from 'qs';
import type { Strategy } from '../arguments/strategy.js';
import type { CheckedContainer } from '../container/checked-container.js';
import { nearest } from '../values/nearest.js';
import { Mistakes } from '../project/startup-error.js';
import { messageOf } from '../values/is-error.js';
import type { ApiVersionOptions, Declarations, GroupOptions } from './declarations.js';
import { expandDeclarations } from './expand-declarations.js';
import type { HttpMethod } from './http-method.js';
import { buildPath } from '../patterns/build-path.js';
import type { Params } from '../patterns/path-form.js';
import { requestPath } from '../patterns/request-path.js';
import { RouteGroup } from './route-group.js';
import type { Match } from '../patterns/path-tree.js';
import { RouteMatcher } from './route-matcher.js';
import type { TableRoute } from './table-route.js';
import { withoutTakenGroups } from './yield-routes.js';

/** Collects routes of every style into one table, which can be iterated in matching order. */
export class Router extends RouteGroup implements Iterable<TableRoute> {
  #matcher: RouteMatcher | undefined;

  constructor(
    declarations: Declarations,
    private readonly container: CheckedContainer,
    readonly basePath: string,
  ) {
    super(declarations);
  }

  /** Decides the arguments of every handler that has no strategy of its own. */
  setStrategy(strategy: Strategy): this {
    this.declarations.strategy = strategy;
    return this;
  }

  /** The priority of every route that names none. */
  setDefaultPriority(priority: number): this {
    this.declarations.defaultPriority = priority;
    return this;
  }

  /** Replaces the methods that `any` means, or with `override` false adds to them. */
  setAnyHttpMethods(methods: readonly HttpMethod[], override = true): this {
    this.declarations.anyMethods = override
      ? methods
      : [...this.declarations.anyMethods, ...methods];
    return this;
  }

  /** Adds a group that decorated routes can join by its id. */
  addGroup(group: GroupOptions): this {
    this.declarations.groups.push(group);
    return this;
  }

  /** Adds a prefix under which decorated routes are served. */
  addApiVersion(version: ApiVersionOptions): this {
    this.declarations.versions.push(version);
    return this;
  }

  /** Whether a route has this name. */
  has(name: string): boolean {
    return this.#current().byName.has(name);
  }

  /** @internal */
  named(name: string): TableRoute | undefined {
    return this.#current().byName.get(name);
  }

  /** The URL of a named route, with the base path. Throws if a value is missing or would not match. */
  urlFor(name: string, params: object = {}, query: object = {}): string {
    const { byName } = this.#current();
    const route = byName.get(name);
    if (!route)
      throw new Error(
        `urlFor: no route is named "${name}". Did you mean "${nearest(name, byName.keys())}"?`,
      );

    const values: Params = {};
    for (const [key, value] of Object.entries(params))
      if (value !== undefined && value !== null) values[key] = String(value);
    try {
      const path = buildPath(route.forms, values);
      if (Object.keys(query ?? {}).length === 0) return path;
      return path + qs.stringify(query, { addQueryPrefix: true, skipNulls: true, filter: unboxed });
    } catch (error) {
      throw new Error(`urlFor("${name}"), ${route.path}: ${messageOf(error)}`, { cause: error });
    }
  }

  /** The routes that match a request, in the order in which they would be tried. */
  matching(request: Request): Match<TableRoute>[] {
    return this.#current()
      .at(requestPath(request), request.method)
      .filter(({ route }) => route.answers(request.method));
  }

  [Symbol.iterator](): Iterator<TableRoute> {
    return this.#current().routes.values();
  }

  /** @internal Ends the declarations and builds the table. The kernel calls this after app/routes.ts. */
  async close(mistakes: Mistakes): Promise<RouteMatcher> {
    for (const work of this.declarations.pending) await work;
    this.declarations.isClosed = true;
    return (this.#matcher = this.#build(mistakes));
  }

  #current(): RouteMatcher {
    // Inside app/routes.ts the table is still incomplete; close() reports its mistakes.
    return this.#matcher ?? this.#build(new Mistakes());
  }

  #build(mistakes: Mistakes): RouteMatcher {
    const { declarations, container, basePath } = this;
    const routes = expandDeclarations({ declarations, container, basePath, mistakes });
    return new RouteMatcher(
      withoutTakenGroups(routes, (warning) => declarations.warnings.add(warning)),
      mistakes,
    );
  }
}

/** A template's captured text is a String object, which would be written letter by letter. */
function unboxed(_: string, value: unknown): unknown {
  return types.isStringObject(value) ? String(value) : value;
}
