import {
  declaredTypeOf,
  shapeOf,
  untaggedTypeOf,
  type Class,
  type DataType,
  type DtoField,
} from '../../../index.js';
import { fileRuleOf } from '../../../dto/file-fields.js';
import { formatBytes } from '../../../locale/byte-size.js';
import { Components } from './components.js';
import { anyOf, objectOf, type JsonSchema } from './json-schema.js';
import { formats, withRules, type RuleKeywords } from './rule-keywords.js';
import { TypeSchemas } from './type-schemas.js';

export type { JsonSchema };

/** Where a class's fields travel. A query string has no null, and a reply is not validated. */
type Use = 'body' | 'query' | 'reply';

/** The schemas of a document: of DTOs by their fields and validators, and of replies by their types. */
export class Schemas {
  readonly #components = new Components();
  readonly #types: TypeSchemas;
  readonly #customRules: readonly RuleKeywords[];
  readonly byName = this.#components.byName;

  constructor({ declaredFieldsOnly = false } = {}, customRules: readonly RuleKeywords[] = []) {
    this.#customRules = customRules;
    this.#types = new TypeSchemas(this.#components, declaredFieldsOnly);
  }

  ofType(type: DataType): JsonSchema {
    return this.#types.of(type);
  }

  /** For the `response` of `@Describe`. Validators say more than types, if every field has them. */
  ofResponse(type: Class): JsonSchema {
    const declared = declaredTypeOf(type);
    const { fields } = shapeOf(type);
    const saysMore =
      declared?.kind !== 'object' ||
      declared.fields.length > fields.length ||
      fields.some(({ nestedType }) => nestedType && shapeOf(nestedType).fields.length === 0);
    return declared && saysMore ? this.ofType(declared) : this.reference(type, 'reply');
  }

  reference(type: Class, use: Use = 'body'): JsonSchema {
    return this.#components.reference(type, type.name, () => objectOf(this.fieldsOf(type, use)));
  }

  fieldsOf(
    type: Class,
    use: Use = 'body',
  ): { name: string; required: boolean; schema: JsonSchema }[] {
    return shapeOf(type)
      .fields.filter(({ isExcluded }) => !isExcluded)
      .map((field) => ({
        name: field.key,
        required: field.isRequired,
        schema: this.#fieldOf(field, use),
      }));
  }

  /** A DTO with files as JSON carries it, which can clear a file and not send one. */
  withoutFiles(type: Class): JsonSchema {
    const files = new Map(
      shapeOf(type).fields.flatMap((field) => (field.kind === 'file' ? [[field.key, field]] : [])),
    );
    const fields = this.fieldsOf(type).flatMap((field) => {
      if (!files.has(field.name)) return field;
      return files.get(field.name)?.takesNull ? { ...field, schema: { type: 'null' } } : [];
    });
    return files.size > 0 ? objectOf(fields) : this.reference(type);
  }

  ofQueryField(field: DtoField): JsonSchema {
    return this.#fieldOf(field, 'query');
  }

  #fieldOf(field: DtoField, use: Use): JsonSchema {
    const { rules, isList, depth, defaultValue, description } = field;
    let schema = withRules(
      this.#valueOf(field, use),
      rules.filter(({ each }) => !isList || (each && (depth ?? 1) === 1)),
      this.#customRules,
    );
    for (let level = isList ? (depth ?? 1) : 0; level > 0; level--) {
      const own = rules.filter(({ each }) => level === (each ? 2 : 1));
      schema = withRules({ type: 'array', items: schema }, own, this.#customRules);
    }
    const hasNull = {
      body: field.takesNull && field.kind !== 'file',
      query: false,
      reply: field.isNullable,
    }[use];
    return {
      ...anyOf(hasNull ? [schema, { type: 'null' }] : [schema]),
      // `new Date()` is another default for each request.
      default: defaultValue instanceof Date ? undefined : defaultValue,
      description: [description, limitsOf(field)].filter(Boolean).join(' ') || undefined,
    };
  }

  #valueOf(field: DtoField, use: Use): JsonSchema {
    const { kind, nestedType, discriminator } = field;
    if (discriminator.discriminator) return this.#subtypesOf(field);
    if (nestedType) return this.reference(nestedType, use === 'reply' ? use : 'body');
    if (kind === 'date')
      return { type: 'string', ...formats('date', 'date-time'), examples: ['2025-03-01'] };
    if (kind === 'file') return { type: 'string', format: 'binary' };
    if (kind === 'text') return { type: 'string' };
    if (kind === 'number' || kind === 'boolean') return { type: kind };
    return field.validatesNested ? { type: 'object', additionalProperties: true } : {};
  }

  #subtypesOf(field: DtoField): JsonSchema {
    const { property, subTypes } = field.discriminator.discriminator!;
    const tagged = subTypes.map(({ name, value }) => ({
      allOf: [
        this.reference(value),
        objectOf([{ name: property, required: true, schema: { type: 'string', enum: [name] } }]),
      ],
    }));
    const base = untaggedTypeOf(field);
    if (!base) return anyOf(tagged);

    const keysOf = (type: Class): string[] => shapeOf(type).fields.map(({ key }) => key);
    const foreign = subTypes
      .flatMap(({ value }) => keysOf(value))
      .filter((key) => !keysOf(base).includes(key));
    const properties = Object.fromEntries([property, ...foreign].map((key) => [key, false]));
    return anyOf([...tagged, { allOf: [this.reference(base), { type: 'object', properties }] }]);
  }
}

function limitsOf(field: DtoField): string | undefined {
  const rule = fileRuleOf(field);
  if (!rule) return undefined;
  const count = field.isList ? `Up to ${rule.maxCount} files` : 'A file';
  return `${count} of at most ${formatBytes(rule.maxBytes)}${rule.types ? `: ${rule.types.join(', ')}` : ''}.`;
}
