import { METHODS } from 'node:http';
import type { CheckedContainer } from '../container/checked-container.js';
import { hasMethod, isClass, prototypeOf, type Class } from '../reflection/class.js';
import { listOf } from '../values/nearest.js';
import { StartupError, type Mistakes } from '../project/startup-error.js';
import { checkVersions, versionsOf } from './api-versions.js';
import { checkGroups, groupChain } from './configured-groups.js';
import type {
  Declarations,
  Scope,
  ResourceDeclaration,
  RouteDeclaration,
  RouteScope,
} from './declarations.js';
import {
  checkMethodNames,
  controllerOf,
  decoratedRoutes,
  type DecoratedRoute,
  type RouteOptions,
} from './decorators/class-metadata.js';
import { describeHandler, resolveTarget, type HandlerSource } from './handler-target.js';
import { joinPatterns } from '../patterns/parse-pattern.js';
import { routeLabel, TableRoute } from './table-route.js';

interface Context {
  readonly declarations: Declarations;
  readonly container: CheckedContainer;
  readonly basePath: string;
  readonly mistakes: Mistakes;
}

/** A route of any style, before its handler and pattern are checked. */
interface Draft {
  readonly methods: readonly string[];
  readonly handler: HandlerSource;
  readonly outer: readonly Scope[];
  readonly own: RouteScope;
  readonly decorator?: RouteOptions;
  readonly isResource?: boolean;
  readonly isAtRoot?: boolean;
}

const ITEM = '{id:\\d+}';
const AUTOMATIC = new Map([
  ['collect', { verb: 'GET', pattern: '' }],
  ['store', { verb: 'POST', pattern: '' }],
  ['show', { verb: 'GET', pattern: ITEM }],
  ['upsert', { verb: 'PUT', pattern: ITEM }],
  ['update', { verb: 'PATCH', pattern: ITEM }],
  ['destroy', { verb: 'DELETE', pattern: ITEM }],
]);

/** Turns declarations of every style into routes, in the order declared. */
export function expandDeclarations(context: Context): TableRoute[] {
  const { declarations, mistakes } = context;
  checkGroups(declarations.groups, mistakes);
  checkVersions(declarations.versions, mistakes);

  const drafts = declarations.list.flatMap((declaration) => {
    if (declaration.kind === 'route') return [draftRoute(declaration)];
    if (declaration.kind === 'resource')
      return mistakes.check(() => draftResource(declaration, context)) ?? [];
    return declaration.types.flatMap(
      (type) => mistakes.check(() => draftClass(type, declaration.groups, context)) ?? [],
    );
  });
  return drafts.flatMap((draft) => finish(draft, context) ?? []);
}

function draftRoute({ methods, handler, groups, scope, isAtRoot }: RouteDeclaration): Draft {
  return { methods, handler, outer: groups, own: scope, isAtRoot };
}

function draftClass(
  type: Class,
  groups: readonly Scope[],
  { declarations, mistakes }: Context,
): Draft[] {
  const routes = isClass(type) ? decoratedRoutes(type) : [];
  if (routes.length === 0) {
    throw new StartupError(
      `register(${describeHandler(type)}): it has no routes. Give a class with @Route, @Get or another route decorator.`,
    );
  }
  const controller = controllerOf(type);

  const draftVersions = (route: DecoratedRoute): Draft[] => {
    const configured = groupChain(declarations.groups, route.options.groupId ?? controller.groupId);
    const draft = draftDecorated(type, route, [
      ...groups,
      ...configured,
      { ...controller, middleware: [] },
    ]);
    const { name, priority } = draft.own;
    return versionsOf(declarations.versions, route.options.version ?? controller.version).map(
      (version) => ({
        ...draft,
        outer: [version, ...draft.outer],
        own: {
          ...draft.own,
          priority: priority ?? version.priority,
          name:
            name !== undefined && typeof version.version === 'string'
              ? `${version.version}-${name}`
              : name,
        },
      }),
    );
  };
  return routes.flatMap(
    (route) => mistakes.check(() => draftVersions(route), `${type.name}.${route.method}()`) ?? [],
  );
}

function draftDecorated(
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

function draftResource(resource: ResourceDeclaration, { declarations }: Context): Draft[] {
  const { type, groups, scope, middlewareOn } = resource;
  const place = `resource('${scope.pattern}', ${describeHandler(type)})`;
  if (!isClass(type)) throw new StartupError(`${place}: give a controller class.`);

  const controller = controllerOf(type);
  const extras = decoratedRoutes(type);
  const clash = extras.find(({ method }) => AUTOMATIC.has(method));
  if (clash) {
    throw new StartupError(
      `${place}: ${type.name}.${clash.method}() is routed automatically. Remove its route decorator, or rename the method.`,
    );
  }
  if (
    [controller, ...extras.map(({ options }) => options)].some(
      ({ version }) => typeof version === 'string' || Array.isArray(version),
    )
  ) {
    throw new StartupError(
      `${place}: versions apply only to register() and discover(). Put the resource in a group instead.`,
    );
  }
  checkMethodNames(
    type,
    middlewareOn.flatMap(({ methods }) => methods),
    `${place}.middlewareOn()`,
  );

  const outerFor = (method: string, groupId = controller.groupId): Scope[] => [
    ...groups,
    ...groupChain(declarations.groups, groupId),
    { ...controller, pattern: '', middleware: [] },
    scope,
    ...middlewareOn.filter(({ methods }) => methods.includes(method)),
  ];
  const name = resource.name ?? lastFixedSegment([...groups, scope]);
  const automatic = [...AUTOMATIC]
    .filter(([method]) => hasMethod(prototypeOf(type), method) || hasMethod(type, method))
    .map(([method, { verb, pattern }]): Draft => ({
      methods: [verb],
      handler: [type, method],
      outer: outerFor(method),
      own: { pattern, name: name && `${name}.${method}` },
      isResource: true,
    }));
  if (automatic.length + extras.length === 0) {
    throw new StartupError(
      `${place}: the class has none of the methods ${listOf(AUTOMATIC.keys())}. Add one.`,
    );
  }
  return [
    ...automatic,
    ...extras.map((route) =>
      draftDecorated(type, route, outerFor(route.method, route.options.groupId)),
    ),
  ];
}

function lastFixedSegment(scopes: readonly Scope[]): string | undefined {
  const segments = pathOf('', scopes)
    .replace(/\{(?:[^{}]|\{[^}]*\})*\}/g, '{}')
    .split('/');
  return segments.findLast((segment) => /^[^{:[\]]+$/.test(segment));
}

function pathOf(basePath: string, scopes: readonly Scope[]): string {
  return joinPatterns(basePath, ...scopes.map(({ pattern }) => pattern ?? ''));
}

function finish(
  draft: Draft,
  { declarations, container, basePath, mistakes }: Context,
): TableRoute | undefined {
  const path = pathOf(draft.isAtRoot ? '' : basePath, [...draft.outer, draft.own]);
  const named = draft.methods.flatMap((method) =>
    method.toUpperCase() === 'ANY' ? declarations.anyMethods : method,
  );
  const methods = [...new Set(named.map((method) => method.toUpperCase()))];

  return mistakes.check(
    () => {
      if (methods.length === 0 || methods.some((method) => !METHODS.includes(method))) {
        throw new StartupError('a route needs one or more HTTP methods, such as GET or POST.');
      }
      const own = { ...draft.own, priority: draft.own.priority ?? declarations.defaultPriority };
      return new TableRoute({
        ...draft,
        methods,
        path,
        own,
        target: resolveTarget(draft.handler, container),
      });
    },
    routeLabel(methods, path, describeHandler(draft.handler)),
  );
}
