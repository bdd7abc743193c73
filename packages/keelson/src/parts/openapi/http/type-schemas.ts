import type { DataType } from '../../../index.js';
import type { Components } from './components.js';
import { anyOf, objectOf, type JsonSchema } from './json-schema.js';

/** The schemas of replies, from the types that the build has read. */
export class TypeSchemas {
  readonly #inProgress = new Set<DataType>();

  constructor(
    private readonly components: Components,
    private readonly sendsGetters: boolean,
  ) {}

  of(type: DataType): JsonSchema {
    const define = (): JsonSchema => ({ ...this.#shapeOf(type), description: type.description });
    if (type.name) return this.components.reference(type.id, type.name, define);
    // A type that contains itself needs a name.
    if (this.#inProgress.has(type)) return this.components.reference(type, 'Recursive', define);

    this.#inProgress.add(type);
    const schema = this.#shapeOf(type);
    this.#inProgress.delete(type);
    return schema;
  }

  #shapeOf(type: DataType): JsonSchema {
    switch (type.kind) {
      case 'any':
        return {};
      case 'bigint':
        return { type: 'integer' };
      case 'date':
        return { type: 'string', format: 'date-time' };
      case 'literal':
        return { type: typeof type.value, enum: [type.value] };
      case 'list':
        return { type: 'array', items: this.of(type.item) };
      case 'tuple': {
        const prefixItems = type.items.map((item) => this.of(item));
        const end = type.rest ? { items: this.of(type.rest) } : { maxItems: prefixItems.length };
        const limits = { type: 'array', minItems: type.required, ...end };
        return prefixItems.length > 0 ? { ...limits, prefixItems } : limits;
      }
      case 'object':
        return this.#objectOf(type);
      case 'union':
        return this.#unionOf(type.members);
      case 'toJSON':
        return this.of(type.result);
      default:
        return { type: type.kind };
    }
  }

  #objectOf({ fields, rest }: Extract<DataType, { kind: 'object' }>): JsonSchema {
    const sent = fields
      .filter(({ isGetter }) => this.sendsGetters || !isGetter)
      .map(({ name, type, isOptional, description }) => ({
        name,
        required: !isOptional,
        schema: { ...this.of(type), description },
      }));
    return { ...objectOf(sent), additionalProperties: rest && this.of(rest) };
  }

  #unionOf(members: readonly DataType[]): JsonSchema {
    const values = members.flatMap((member) => (member.kind === 'literal' ? member.value : []));
    const enums = [...new Set(values.map((value) => typeof value))].map((type) => ({
      type,
      enum: values.filter((value) => typeof value === type),
    }));
    const others = members
      .filter(({ kind }) => kind !== 'literal')
      .sort((a, b) => Number(a.kind === 'null') - Number(b.kind === 'null'));
    return anyOf([...enums, ...others.map((member) => this.of(member))]);
  }
}
