export type JsonSchema = Record<string, unknown>;

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  if (distinct.length === 0) return { not: {} };
  return distinct.length === 1 ? distinct[0]! : { anyOf: distinct };
}

export function objectOf(
  fields: readonly { name: string; required: boolean; schema: JsonSchema }[],
): JsonSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
    required: fields.filter(({ required }) => required).map(({ name }) => name),
  };
}
