import { readProperties } from '../dto/library-metadata.js';
import { isDeclaredClass } from '../reflection/class.js';
import { explainLostType } from '../reflection/recorded-types.js';
import { Upload } from '../uploads/upload.js';
import { listOf } from '../values/nearest.js';
import { isDtoName } from './rules/make-dto-rule.js';
import { scalarOf } from './scalar-of.js';
import type { Parameter, RouteInfo } from './strategy.js';

const FOR_FILES =
  'A file is a field of a DTO: declare it as Upload, mark it @IsFile(), and call the parameter "dto". Behind multer, ask for "request" and read request.file.';

/** For the names that Express and NestJS have taught. */
const BY_NAME = new Map([
  [
    'next',
    'A handler returns pass() to give way to the next route, and throws to fail. Middleware goes to .middleware().',
  ],
  ['params', 'Ask for each placeholder by its name, or for "request" to read request.params.'],
  ['headers', 'Ask for "request", and read request.headers.'],
  ['session', 'Ask for "request", and read request.session.'],
  ['file', FOR_FILES],
  ['files', FOR_FILES],
]);

/**
 * What to do about a parameter that nothing provides. It never suggests a default or `@Nullable()`,
 * which would start, and then hand over nothing.
 */
export function adviceFor(parameter: Parameter, route: RouteInfo): string {
  const { name, type, lacksDecorator } = parameter;
  const [provider] = route.providersOf?.(name) ?? [];
  if (isDtoName(name)) return "Add MakeDtoRule to the strategy's rules.";
  if (provider) {
    return `The middleware ${provider} provides it. Give that to the route: .middleware(${provider}), or @UseMiddleware(${provider}) on the method.`;
  }
  if (type === Upload) return FOR_FILES;
  if (isDeclaredClass(type) && readProperties(type).length > 0) {
    return `${type.name} is a DTO, and a DTO goes by its name: call the parameter "dto" or "${name}Dto". To read it from the query string under any method, mark it @FromQuery().`;
  }

  const scalar = scalarOf(parameter);
  const hints = [
    ...(scalar || type === Date || type === Array
      ? forValue(parameter, route)
      : forObject(parameter, route)),
    route.attributes.length > 0 && `The route's middleware provides: ${listOf(route.attributes)}.`,
  ];
  const byType =
    lacksDecorator && !scalar
      ? 'If it is to be injected by type, mark the method @Handler(): types are recorded only for decorated methods. '
      : '';
  return byType + hints.filter(Boolean).join(' ');
}

function forValue({ name, type }: Parameter, route: RouteInfo): (string | false)[] {
  const hasBody = route.methods.some((method) => /^(?:POST|PUT|PATCH)$/.test(method));
  if (route.placeholders.includes(name))
    return ['Declare the placeholder as a string, number or boolean, under FlexibleSignatureRule.'];
  if (type === Array)
    return [
      'A list is a field of a DTO: take a class with validators, under a name such as "dto".',
    ];
  return [
    `The route's placeholders are: ${listOf(route.placeholders)}.`,
    route.placeholders.length > 0 && 'If one of them is meant, give the parameter its name.',
    route.handlerClass
      ? 'To read it from the query string, mark it @FromQuery().'
      : 'To read it from the query string, make the handler a method of a class, and mark the parameter @FromQuery().',
    hasBody && 'To read it from the body, make it a field of a DTO, and call that parameter "dto".',
  ];
}

function forObject(parameter: Parameter, route: RouteInfo): (string | false | undefined)[] {
  const { name, type, declared } = parameter;
  if (BY_NAME.has(name) && !route.placeholders.includes(name)) return [BY_NAME.get(name)];
  if (/^(?:body|data|payload|input|query)$/.test(name)) {
    return [
      'The data of a request goes by its name: call the parameter "dto", and declare it as a class with validators, on a method with @Handler(). @FromQuery() reads it from the query string under any method.',
    ];
  }
  const byMiddleware = `If it belongs to the request, give the route middleware that sets response.locals.${name} and has "static readonly provides = ['${name}']", or write a rule.`;
  if (isDeclaredClass(type)) {
    return [
      route.placeholders.includes(name)
        ? `To load a ${type.name} by the placeholder, write a rule, or take the placeholder as text or a number.`
        : byMiddleware,
      `If it is a service: ${type.name} is neither bound nor @injectable(), or the strategy lacks TypeHintContainerRule. Bind it in app/dependencies.ts, or mark it.`,
    ];
  }
  if (!declared?.shape && (type === undefined || type === Object))
    return forValue(parameter, route);
  return [
    explainLostType(type),
    !route.handlerClass &&
      "A function's types are not recorded: to get a service, make the handler a method with @Handler().",
    byMiddleware,
  ];
}
