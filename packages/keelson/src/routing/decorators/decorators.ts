import type { MiddlewareSource } from '../../middleware/middleware.js';
import type { Class } from '../../reflection/class.js';
import type { RouteDescription } from '../route-description.js';
import {
  addDecoration,
  type ControllerOptions,
  type Decoration,
  type RouteOptions,
} from './class-metadata.js';

type ClassOrMethodDecorator = (target: object, method?: string) => void;
/** A route decorator whose method is given. */
type Shorthand = (options?: string | Omit<RouteOptions, 'method'>) => ClassOrMethodDecorator;

/** Gives the routes of a class a prefix, middleware, a version or a group. */
export function Controller(options: string | ControllerOptions = {}): (target: Class) => void {
  const controller = withPattern(options);
  return decorating({ controller, middleware: controller.middleware });
}

/** Routes a method, or a class with `invoke()`. The method is GET unless the options say otherwise. */
export function Route(options: string | RouteOptions = {}): ClassOrMethodDecorator {
  const route = withPattern(options);
  return decorating({ route, middleware: route.middleware }, 'invoke');
}

/** `@Route` for GET. */
export const Get = shorthand('GET');
/** `@Route` for POST. */
export const Post = shorthand('POST');
/** `@Route` for PUT. */
export const Put = shorthand('PUT');
/** `@Route` for PATCH. */
export const Patch = shorthand('PATCH');
/** `@Route` for DELETE. */
export const Delete = shorthand('DELETE');

/** Adds middleware to a method, or to every method of a class. */
export function UseMiddleware(
  ...middleware: (MiddlewareSource | readonly MiddlewareSource[])[]
): ClassOrMethodDecorator {
  return decorating({ middleware: middleware.flat() });
}

/** Adds middleware to the named methods of a class. */
export function UseMiddlewareOn(
  methods: readonly string[],
  middleware: readonly MiddlewareSource[],
): (target: Class) => void {
  return decorating({ on: methods, middleware });
}

/** Adds middleware to all but the named methods of a class. */
export function UseMiddlewareExceptFor(
  methods: readonly string[],
  middleware: readonly MiddlewareSource[],
): (target: Class) => void {
  return decorating({ exceptFor: methods, middleware });
}

/** Gives a handler a summary, its headers and the shapes of its bodies, for API documents. */
export function Describe(description: RouteDescription): ClassOrMethodDecorator {
  return decorating({ description }, 'invoke');
}

function shorthand(method: string): Shorthand {
  return (options = {}) => Route({ ...withPattern(options), method });
}

function withPattern<Options extends object>(
  options: string | Options,
): Partial<Options> & { pattern?: string } {
  return typeof options === 'string'
    ? ({ pattern: options } as Partial<Options> & { pattern: string })
    : options;
}

function decorating(decoration: Decoration, memberOnClass?: string): ClassOrMethodDecorator {
  return (target, method) => {
    const type = (typeof target === 'function' ? target : target.constructor) as Class;
    addDecoration(type, { ...decoration, member: method ?? memberOnClass });
  };
}
