import { STATUS_CODES } from 'node:http';
import {
  isDtoName,
  readParameters,
  shapeOf,
  type Class,
  type Parameter,
  type RouteDescription,
  type TableRoute,
} from '#kernel';
import type { JsonSchema, Schemas } from './schemas.js';

type PathForm = TableRoute['forms'][number];

const PROBLEM = {
  'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } },
};

/** Describes one method of one form of a route, from its handler's parameters. */
export function operationOf(
  route: TableRoute,
  form: PathForm,
  method: string,
  schemas: Schemas,
): object {
  const { description } = route;
  const parameters = readParameters(route.target);
  const dtos = parameters.filter(({ name }) => isDtoName(name));
  const classes = dtos.map(({ type }) => type).filter(isDtoClass);
  const hasBody = dtos.length > 0 && ['POST', 'PUT', 'PATCH'].includes(method);
  const isOnly = route.methods.length === 1 && route.forms.length === 1;

  const problems = [
    ...(form.names.length > 0 ? [404] : []),
    ...(dtos.length > 0 ? [400, 422] : []),
    ...(hasBody ? [413, 415] : []),
    ...(description.problems ?? []),
  ];
  return {
    operationId: isOnly ? route.name : undefined,
    summary: description.summary,
    tags: route.target.type && [route.target.type.name.replace(/(?:Controller|Action)$/, '')],
    security: description.scheme && [{ [description.scheme]: [] }],
    parameters: [
      ...pathParameters(form, parameters),
      ...(hasBody ? [] : classes.flatMap((type) => queryParameters(type, schemas))),
    ],
    requestBody: hasBody ? requestBody(classes, schemas) : undefined,
    responses: {
      ...successes(description, schemas),
      ...Object.fromEntries(
        problems.map((status) => [status, { description: STATUS_CODES[status], content: PROBLEM }]),
      ),
      default: { description: 'Any other failure', content: PROBLEM },
    },
  };
}

function isDtoClass(type: unknown): type is Class {
  return typeof type === 'function' && shapeOf(type as Class).fields.length > 0;
}

function pathParameters({ tokens }: PathForm, parameters: readonly Parameter[]): object[] {
  return tokens
    .filter((token) => typeof token !== 'string')
    .map(({ name, constraint }) => {
      const isNumber = parameters.some(
        (parameter) => parameter.name === name && parameter.type === Number,
      );
      const numeric = { type: constraint === '\\d+' || name === 'id' ? 'integer' : 'number' };
      return {
        name,
        in: 'path',
        required: true,
        schema: isNumber
          ? numeric
          : { type: 'string', pattern: constraint && `^(?:${constraint})$` },
      };
    });
}

function queryParameters(type: Class, schemas: Schemas): object[] {
  return schemas.fieldsOf(type).map((field) => ({
    ...field,
    in: 'query',
    ...(field.schema.$ref ? { style: 'deepObject', explode: true } : {}),
  }));
}

function requestBody(classes: readonly Class[], schemas: Schemas): object {
  const references = classes.map((type) => schemas.reference(type));
  const schema =
    references.length > 1 ? { allOf: references } : (references[0] ?? { type: 'object' });
  return {
    required: true,
    content: { 'application/json': { schema }, 'application/x-www-form-urlencoded': { schema } },
  };
}

function successes({ status = 200, response }: RouteDescription, schemas: Schemas): object {
  const schema: JsonSchema | undefined =
    typeof response === 'object'
      ? { type: 'array', items: schemas.reference(response[0]) }
      : response && schemas.reference(response);
  const content = schema && { 'application/json': { schema } };
  return Object.fromEntries(
    [status].flat().map((code) => [code, { description: STATUS_CODES[code], content }]),
  );
}
