import type { MiddlewareSource } from '../../middleware/middleware.js';
import { hasMethod, lineage, prototypeOf, type Class } from '../../reflection/class.js';
import { nearest } from '../../values/nearest.js';
import { StartupError } from '../../project/startup-error.js';
import type { Scope, RouteScope, Version } from '../declarations.js';
import type { HttpMethod } from '../http-method.js';
import type { RouteDescription } from '../route-description.js';

/** What `@Controller` takes. */
export interface ControllerOptions extends Scope {
  readonly version?: Version | readonly Version[];
  readonly groupId?: string;
}

/** What `@Route` takes. Its `version` and `groupId` replace the controller's. */
export interface RouteOptions extends ControllerOptions, RouteScope {
  readonly method?: HttpMethod | readonly HttpMethod[];
  /** Another method of the class. What its decorators and `middlewareOn` give that one runs here too. */
  readonly guardedLike?: string;
}

export interface DecoratedRoute {
  readonly method: string;
  readonly options: RouteOptions;
}

/** What one decorator says. */
export interface Decoration {
  /** The method that it concerns; undefined for the whole class. */
  readonly member?: string;
  readonly middleware?: readonly MiddlewareSource[];
  readonly controller?: ControllerOptions;
  readonly route?: RouteOptions;
  readonly on?: readonly string[];
  readonly exceptFor?: readonly string[];
  readonly description?: RouteDescription;
}

const decorationsByClass = new Map<Class, Decoration[]>();

/** Decorators are applied from the bottom up. This keeps them in the order written. */
export function addDecoration(type: Class, decoration: Decoration): void {
  const decorations = decorationsByClass.get(type) ?? [];
  const sibling = decorations.findIndex(({ member }) => member === decoration.member);
  decorationsByClass.set(
    type,
    decorations.toSpliced(sibling === -1 ? decorations.length : sibling, 0, decoration),
  );
}

/** Every class that has a route decorator of its own, exported or not. */
export function routedClasses(): Class[] {
  return [...decorationsByClass]
    .filter(([, decorations]) => decorations.some(({ route }) => route))
    .map(([type]) => type);
}

export function hasOwnController(type: Class): boolean {
  return ownDecorations(type).some(({ controller }) => controller);
}

export function controllerOf(type: Class): ControllerOptions {
  return allDecorations(type).findLast(({ controller }) => controller)?.controller ?? {};
}

/** Inherited routes first. A class that decorates a method again replaces that method's routes. */
export function decoratedRoutes(type: Class): DecoratedRoute[] {
  return lineage(type).reduceRight<DecoratedRoute[]>((inherited, level) => {
    const own = ownDecorations(level).flatMap(({ member, route }) =>
      member && route ? [{ method: member, options: route }] : [],
    );
    return [
      ...inherited.filter(({ method }) => !own.some((route) => route.method === method)),
      ...own,
    ];
  }, []);
}

/** The middleware that decorators give a method: the class's, On, ExceptFor, then its own. */
export function decoratedMiddleware(
  type: Class,
  method: string,
  decorator?: RouteOptions,
): MiddlewareSource[] {
  const own = middlewareOfMethod(type, method, decorator);
  const model = decorator?.guardedLike;
  if (model === undefined) return own;
  const route = decoratedRoutes(type).find((each) => each.method === model)?.options;
  const borrowed = middlewareOfMethod(type, model, route);
  return [...borrowed, ...own.filter((source) => !borrowed.includes(source))];
}

function middlewareOfMethod(
  type: Class,
  method: string,
  decorator?: RouteOptions,
): MiddlewareSource[] {
  const decorations = allDecorations(type);
  return [
    ...decorations.filter(({ member, on, exceptFor }) => !member && !on && !exceptFor),
    ...decorations.filter(({ on }) => on?.includes(method)),
    ...decorations.filter(({ exceptFor }) => exceptFor && !exceptFor.includes(method)),
    ...decorations.filter(
      ({ member, route }) => member === method && (!route || route === decorator),
    ),
  ].flatMap(({ middleware }) => middleware ?? []);
}

export function descriptionOf(type: Class, method: string): RouteDescription | undefined {
  return allDecorations(type).findLast(
    ({ member, description }) => member === method && description,
  )?.description;
}

/** A misspelled name would leave a method without its guard. */
export function checkDecoratedNames(type: Class): void {
  for (const { on = [], exceptFor = [], route } of allDecorations(type)) {
    checkMethodNames(type, [route?.guardedLike ?? []].flat(), `guardedLike on ${type.name}`);
    checkMethodNames(type, on, `@UseMiddlewareOn on ${type.name}`);
    checkMethodNames(type, exceptFor, `@UseMiddlewareExceptFor on ${type.name}`);
  }
}

export function checkMethodNames(type: Class, names: readonly string[], place: string): void {
  const unknown = names.find(
    (name) => !hasMethod(prototypeOf(type), name) && !hasMethod(type, name),
  );
  if (unknown === undefined) return;
  const known = lineage(type).flatMap((level) => Object.getOwnPropertyNames(prototypeOf(level)));
  throw new StartupError(
    `${place} names "${unknown}", which is not a method of the class. Did you mean "${nearest(unknown, known)}"?`,
  );
}

function ownDecorations(type: Class): Decoration[] {
  return decorationsByClass.get(type) ?? [];
}

function allDecorations(type: Class): Decoration[] {
  return lineage(type).reverse().flatMap(ownDecorations);
}
