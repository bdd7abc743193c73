import { joinPatterns } from '../patterns/parse-pattern.js';
import type { Class } from '../reflection/class.js';
import type { RouteScope, Scope } from './declarations.js';
import type { DecoratedRoute, RouteOptions } from './decorators/class-metadata.js';
import type { HandlerSource } from './handler-target.js';

/** A route of any style, before its handler and pattern are checked. */
export interface Draft {
  readonly methods: readonly string[];
  readonly handler: HandlerSource;
  readonly outer: readonly Scope[];
  readonly own: RouteScope;
  readonly decorator?: RouteOptions;
  readonly isResource?: boolean;
  readonly idPattern?: string;
  readonly isAtRoot?: boolean;
}

export function draftDecorated(
  type: Class,
  { method, options }: DecoratedRoute,
  outer: readonly Scope[],
): Draft {
  const methods = [options.method ?? 'GET'].flat();
  return {
    methods,
    handler: [type, method],
    outer,
    own: { ...options, middleware: [] },
    decorator: options,
  };
}

export function pathOf(basePath: string, scopes: readonly Scope[]): string {
  return joinPatterns(basePath, ...scopes.map(({ pattern }) => pattern ?? ''));
}
