import type { MiddlewareSource } from '../../middleware/middleware.js';
import { hasMethod, lineage, prototypeOf, type Class } from '../../reflection/class.js';
import { nearest } from '../../startup/nearest.js';
import { StartupError } from '../../startup/startup-error.js';
import type { Layer, RouteLayer, Version } from '../declarations.js';
import type { HttpMethod } from '../http-method.js';
import type { RouteDescription } from '../route-description.js';

/** What `@Controller` takes. */
export interface ControllerOptions extends Layer {
  readonly version?: Version | readonly Version[];
  readonly groupId?: string;
}

/** What `@Route` takes. Its `version` and `groupId` replace the controller's. */
export interface RouteOptions extends ControllerOptions, RouteLayer {
  readonly method?: HttpMethod | readonly HttpMethod[];
}

export interface DecoratedRoute {
  readonly method: string;
  readonly options: RouteOptions;
}

/** What one decorator says. */
export interface Mark {
  /** The method that it concerns; undefined for the whole class. */
  readonly member?: string;
  readonly middleware?: readonly MiddlewareSource[];
  readonly controller?: ControllerOptions;
  readonly route?: RouteOptions;
  readonly on?: readonly string[];
  readonly exceptFor?: readonly string[];
  readonly description?: RouteDescription;
}

const marksByClass = new Map<Class, Mark[]>();

/** Decorators are applied from the bottom up. This keeps their marks in the order written. */
export function addMark(type: Class, mark: Mark): void {
  const marks = marksByClass.get(type) ?? [];
  const sibling = marks.findIndex(({ member }) => member === mark.member);
  marksByClass.set(type, marks.toSpliced(sibling === -1 ? marks.length : sibling, 0, mark));
}

/** Every class that has a route decorator of its own, exported or not. */
export function routedClasses(): Class[] {
  return [...marksByClass]
    .filter(([, marks]) => marks.some(({ route }) => route))
    .map(([type]) => type);
}

export function hasOwnController(type: Class): boolean {
  return ownMarks(type).some(({ controller }) => controller);
}

export function controllerOf(type: Class): ControllerOptions {
  return allMarks(type).findLast(({ controller }) => controller)?.controller ?? {};
}

/** Inherited routes first. A class that decorates a method again replaces that method's routes. */
export function decoratedRoutes(type: Class): DecoratedRoute[] {
  return lineage(type).reduceRight<DecoratedRoute[]>((inherited, level) => {
    const own = ownMarks(level).flatMap(({ member, route }) =>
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
  const marks = allMarks(type);
  return [
    ...marks.filter(({ member, on, exceptFor }) => !member && !on && !exceptFor),
    ...marks.filter(({ on }) => on?.includes(method)),
    ...marks.filter(({ exceptFor }) => exceptFor && !exceptFor.includes(method)),
    ...marks.filter(({ member, route }) => member === method && (!route || route === decorator)),
  ].flatMap(({ middleware }) => middleware ?? []);
}

export function descriptionOf(type: Class, method: string): RouteDescription | undefined {
  return allMarks(type).findLast(({ member, description }) => member === method && description)
    ?.description;
}

/** A misspelled name would leave a method without its guard. */
export function checkDecoratedNames(type: Class): void {
  for (const { on = [], exceptFor = [] } of allMarks(type)) {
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

function ownMarks(type: Class): Mark[] {
  return marksByClass.get(type) ?? [];
}

function allMarks(type: Class): Mark[] {
  return lineage(type).reverse().flatMap(ownMarks);
}
