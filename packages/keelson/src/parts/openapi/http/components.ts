import type { JsonSchema } from './json-schema.js';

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
          line: { type: 'integer', description: 'In an imported file.' },
        },
      },
    },
    omittedErrors: { type: 'integer' },
  },
};

/** The named schemas of a document. */
export class Components {
  readonly byName: Record<string, JsonSchema> = { Problem: PROBLEM };
  readonly #names = new Map<unknown, string>();

  /** Defines a schema the first time that its key is seen. A name that is taken gets a number. */
  reference(key: unknown, wanted: string, define: () => JsonSchema): JsonSchema {
    let name = this.#names.get(key);
    if (!name) {
      const base = wanted.replace(/[^\w.-]/g, '_') || 'Unnamed';
      name = base;
      for (let count = 2; Object.hasOwn(this.byName, name); count++) name = `${base}${count}`;
      this.#names.set(key, name);
      // The name is taken first, since a type may contain itself.
      Object.assign((this.byName[name] = {}), define());
    }
    return { $ref: `#/components/schemas/${name}` };
  }
}
