import { types } from 'node:util';
import { StartupError } from '../project/startup-error.js';
import { hasMethod, isClass, prototypeOf } from '../reflection/class.js';
import { listOf } from '../values/nearest.js';
import { groupChain } from './configured-groups.js';
import type { Declarations, ResourceDeclaration, Scope } from './declarations.js';
import {
  checkMethodNames,
  controllerOf,
  decoratedRoutes,
  type RouteOptions,
} from './decorators/class-metadata.js';
import { draftDecorated, pathOf, type Draft } from './draft.js';
import { describeHandler } from './handler-target.js';

const AUTOMATIC = new Map([
  ['collect', { verb: 'GET', isItem: false }],
  ['store', { verb: 'POST', isItem: false }],
  ['show', { verb: 'GET', isItem: true }],
  ['upsert', { verb: 'PUT', isItem: true }],
  ['update', { verb: 'PATCH', isItem: true }],
  ['destroy', { verb: 'DELETE', isItem: true }],
]);

/** The routes of a resource: those of its six methods that it has, and its decorated ones. */
export function draftResource(resource: ResourceDeclaration, declarations: Declarations): Draft[] {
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

  const outerFor = (
    method: string,
    { groupId = controller.groupId, guardedLike = method }: RouteOptions = {},
  ): Scope[] => [
    ...groups,
    ...groupChain(declarations.groups, groupId),
    { ...controller, pattern: '', middleware: [] },
    scope,
    ...middlewareOn.filter(
      ({ methods }) => methods.includes(method) || methods.includes(guardedLike),
    ),
  ];
  const idPattern = readIdPattern(resource.idPattern, place);
  const item = `{id:${idPattern ?? '\\d+'}}`;
  const name = resource.name ?? lastFixedSegment([...groups, scope]);
  const automatic = [...AUTOMATIC]
    .filter(([method]) => hasMethod(prototypeOf(type), method) || hasMethod(type, method))
    .map(([method, { verb, isItem }]): Draft => ({
      methods: [verb],
      handler: [type, method],
      outer: outerFor(method),
      own: { pattern: isItem ? item : '', name: name && `${name}.${method}` },
      isResource: true,
    }));
  if (automatic.length + extras.length === 0) {
    throw new StartupError(
      `${place}: the class has none of the methods ${listOf(AUTOMATIC.keys())}. Add one.`,
    );
  }
  return [
    ...automatic,
    ...extras.map((route) => draftDecorated(type, route, outerFor(route.method, route.options))),
  ].map((draft) => ({ ...draft, idPattern }));
}

function lastFixedSegment(scopes: readonly Scope[]): string | undefined {
  const segments = pathOf('', scopes)
    .replace(/\{(?:[^{}]|\{[^}]*\})*\}/g, '{}')
    .split('/');
  return segments.findLast((segment) => /^[^{:[\]]+$/.test(segment));
}

function readIdPattern(pattern: unknown, place: string): string | undefined {
  if (pattern === undefined || (typeof pattern === 'string' && pattern !== '')) return pattern;
  if (types.isRegExp(pattern) && !/[imsv]/.test(pattern.flags)) return pattern.source;
  throw new StartupError(
    `${place}: idPattern must be a regular expression without flags, such as '[a-zA-Z0-9-]+'.`,
  );
}
