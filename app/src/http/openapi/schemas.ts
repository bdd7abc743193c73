import { targetConstructorToSchema } from 'class-validator-jsonschema';
import { shapeOf, type Class, type DtoField } from '#kernel';

export type JsonSchema = Record<string, unknown>;

const TYPES = { text: 'string', number: 'number', boolean: 'boolean', date: 'string' } as const;

const PROBLEM: JsonSchema = {
  type: 'object',
  description: 'An RFC 9457 problem.',
  required: ['status', 'title', 'detail', 'code', 'requestId'],
  properties: {
    status: { type: 'integer' },
    title: { type: 'string' },
    detail: { type: 'string' },
    code: { type: 'string' },
    requestId: { type: 'string' },
    errors: {
      type: 'array',
      items: {
        type: 'object',
        required: ['field', 'code', 'message'],
        properties: {
          field: { type: 'string' },
          code: { type: 'string' },
          message: { type: 'string' },
        },
      },
    },
    omittedErrors: { type: 'integer' },
  },
};

/** The schemas of a document. Types come from the kernel's view of a class, limits from its validators. */
export class Schemas {
  readonly byName: Record<string, JsonSchema> = { Problem: PROBLEM };
  readonly #names = new Map<Class, string>();

  reference(type: Class): JsonSchema {
    let name = this.#names.get(type);
    if (!name) {
      name = type.name in this.byName ? `${type.name}${this.#names.size}` : type.name;
      this.#names.set(type, name);
      // The name is taken first, since a class may contain itself.
      Object.assign((this.byName[name] = {}), this.#objectOf(type));
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  fieldsOf(type: Class): { name: string; required: boolean; schema: JsonSchema }[] {
    const { fields, isPartial } = shapeOf(type);
    return fields
      .filter(({ isExcluded }) => !isExcluded)
      .map((field) => ({
        name: field.key,
        required: !isPartial && isRequired(field),
        schema: this.#fieldOf(field, limitsOf(type, field)),
      }));
  }

  #objectOf(type: Class): JsonSchema {
    const fields = this.fieldsOf(type);
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
      required: fields.filter(({ required }) => required).map(({ name }) => name),
    };
  }

  #fieldOf(field: DtoField, { items, $ref, ...limits }: JsonSchema): JsonSchema {
    const schema = field.isList
      ? { ...limits, type: 'array', items: this.#valueOf(field, (items ?? {}) as JsonSchema) }
      : this.#valueOf(field, limits);
    return {
      ...(field.isNullable ? { anyOf: [schema, { type: 'null' }] } : schema),
      default: field.defaultValue,
    };
  }

  #valueOf(
    { kind, nestedType, rules, discriminator: { discriminator } }: DtoField,
    limits: JsonSchema,
  ): JsonSchema {
    if (nestedType && discriminator)
      return { anyOf: discriminator.subTypes.map(({ value }) => this.reference(value)) };
    if (nestedType) return this.reference(nestedType);
    if (kind === 'date')
      return {
        type: 'string',
        anyOf: [{ format: 'date' }, { format: 'date-time' }],
        examples: ['2025-03-01'],
      };
    if (kind === undefined || kind === 'any' || kind === 'nested') return {};
    return {
      ...limits,
      type: rules.some(({ code }) => code === 'isInt') ? 'integer' : TYPES[kind],
    };
  }
}

function isRequired({ conditions, defaultValue, rules, kind }: DtoField): boolean {
  return (
    conditions.length === 0 && defaultValue === undefined && (rules.length > 0 || kind === 'nested')
  );
}

/** The keywords of a field's validators, from the nearest class that declares it. */
function limitsOf(type: Class, field: DtoField): JsonSchema {
  const limits = targetConstructorToSchema(type).properties?.[field.property] as
    JsonSchema | undefined;
  const parent = Object.getPrototypeOf(type) as Class;
  return limits ?? (parent.prototype ? limitsOf(parent, field) : {});
}
