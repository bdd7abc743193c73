import { fileFieldsOf } from '../../../dto/file-fields.js';
import { isDtoName, shapeOf, type Class, type Parameter, type TableRoute } from '../../../index.js';
import type { JsonSchema, Schemas } from './schemas.js';

export type PathForm = TableRoute['forms'][number];

const SCALARS = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
]);

export function pathParameters(
  route: TableRoute,
  { tokens }: PathForm,
  parameters: readonly Parameter[],
): object[] {
  return tokens
    .filter((token) => typeof token !== 'string')
    .map(({ name, constraint }) => {
      const parameter = parameters.find((candidate) => candidate.name === name);
      const scalar = parameter && scalarOf(parameter);
      const isWhole = scalar === 'bigint' || constraint === '\\d+' || name === 'id';
      const isPlainId = route.isResource && name === 'id' && route.idPattern === undefined;
      let schema: JsonSchema = { type: 'string', pattern: constraint && `^(?:${constraint})$` };
      if (scalar === 'boolean') schema = { type: 'boolean' };
      else if (scalar ? scalar !== 'string' : isPlainId)
        schema = { type: isWhole ? 'integer' : 'number' };
      return { name, in: 'path', required: true, schema };
    });
}

/** What a handler reads from the query string and the body under one method. */
export function dataParts(
  parameters: readonly Parameter[],
  method: string,
  schemas: Schemas,
): { query: object[]; requestBody: object | undefined; takesData: boolean } {
  const marked = parameters.filter(({ queryKey }) => queryKey !== undefined);
  const dtos = parameters.filter(
    (parameter) => isDtoName(parameter.name) && !marked.includes(parameter),
  );
  const onlyBody = ['POST', 'PUT', 'PATCH'].includes(method);
  // A DELETE's field may come in either place, so neither can require it.
  const isEither = method === 'DELETE';
  return {
    query: [
      ...marked.flatMap((parameter) => queryParameters(parameter, schemas)),
      ...(onlyBody ? [] : dtos)
        .flatMap((parameter) => queryParameters(parameter, schemas))
        .map((parameter) => (isEither ? { ...parameter, required: false } : parameter)),
    ],
    requestBody:
      dtos.length > 0 && (onlyBody || isEither)
        ? { required: onlyBody, content: bodyContent(dtos, schemas) }
        : undefined,
    takesData: marked.length + dtos.length > 0,
  };
}

function queryParameters(parameter: Parameter, schemas: Schemas): object[] {
  const { type, queryKey, declared, hasDefault, nullable } = parameter;
  if (isDtoClass(type)) {
    const objects = objectKeysOf(type);
    const fields = shapeOf(type).fields.filter(({ isExcluded }) => !isExcluded);
    return fields.flatMap((field) => {
      const { key: name, isRequired: required, nestedType } = field;
      // OpenAPI's deepObject has one level only, and `filter[due][from]` has two.
      if (nestedType && 'isListFilter' in nestedType) return bracketed(name, nestedType, schemas);
      const { description, ...schema } = schemas.ofQueryField(field);
      const style = objects.includes(name) && { style: 'deepObject', explode: true };
      return { name, required, in: 'query', description, schema, ...style };
    });
  }
  const scalar = type === Date ? 'string' : scalarOf(parameter);
  if (queryKey === undefined || !scalar) return [];
  return [
    {
      name: queryKey,
      in: 'query',
      required: !(hasDefault || nullable || declared?.isOptional || declared?.isNullable),
      schema: {
        type: scalar,
        enum: declared?.values,
        format: type === Date ? 'date-time' : undefined,
      },
    },
  ];
}

/** A parameter for each value of a list's filter. They have no examples, which Swagger UI would send. */
function bracketed(name: string, type: Class, schemas: Schemas): object[] {
  return shapeOf(type).fields.flatMap((field) => {
    const inner = `${name}[${field.key}]`;
    if (field.nestedType) return bracketed(inner, field.nestedType, schemas);
    const { examples: _, ...schema } = schemas.ofQueryField(field);
    return { name: inner, in: 'query', required: false, schema };
  });
}

function bodyContent(dtos: readonly Parameter[], schemas: Schemas): object {
  const classes = dtos.map(({ type }) => type).filter(isDtoClass);
  const schema = allOf(classes.map((type) => schemas.reference(type)));
  const objects = classes
    .flatMap(objectKeysOf)
    .map((key) => [key, { style: 'deepObject', explode: true }]);
  const files = fileFieldsOf(classes);
  if (!files)
    return {
      'application/json': { schema },
      'application/x-www-form-urlencoded': {
        schema,
        encoding: objects.length > 0 ? Object.fromEntries(objects) : undefined,
      },
    };

  const types = [...files]
    .filter(([path]) => !path.includes('.'))
    .map(([key, { rule }]) => [key, { contentType: rule.types?.join(', ') }]);
  const needsFile = classes.some((type) =>
    shapeOf(type).fields.some(({ kind, isRequired }) => kind === 'file' && isRequired),
  );
  return {
    ...(!needsFile && {
      'application/json': { schema: allOf(classes.map((type) => schemas.withoutFiles(type))) },
    }),
    'multipart/form-data': { schema, encoding: Object.fromEntries([...objects, ...types]) },
  };
}

function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  if (schemas.length > 1) return { allOf: schemas };
  return schemas[0] ?? { type: 'object', additionalProperties: true };
}

/** The fields that a form or query writes with brackets: `address[city]`. */
function objectKeysOf(type: Class): string[] {
  return shapeOf(type)
    .fields.filter((field) => field.kind === 'nested' || field.validatesNested || field.isMap)
    .filter(({ isExcluded }) => !isExcluded)
    .map(({ key }) => key);
}

function isDtoClass(type: unknown): type is Class {
  return typeof type === 'function' && shapeOf(type as Class).fields.length > 0;
}

function scalarOf({ type, declared }: Parameter): string | undefined {
  return SCALARS.get(type) ?? declared?.scalar;
}
