import type { Class, MediaTypes } from '../../../index.js';
import type { JsonSchema } from './json-schema.js';
import type { Schemas } from './schemas.js';

type Direction = 'request' | 'response';

/** What `consumes` or `produces` declares. */
export function schemasByMedia(
  declared: MediaTypes,
  schemas: Schemas,
  direction: Direction,
): [media: string, JsonSchema][] {
  if (typeof declared === 'string' || Array.isArray(declared))
    return [declared as string | string[]].flat().map((media) => [media, usualSchemaOf(media)]);
  return Object.entries(declared).map(([media, content]: [string, object]) => {
    if (typeof content !== 'function') return [media, content as JsonSchema];
    const type = content as Class;
    return [media, direction === 'request' ? schemas.reference(type) : schemas.ofResponse(type)];
  });
}

export function contentOf(declared: MediaTypes, schemas: Schemas, direction: Direction): object {
  return Object.fromEntries(
    schemasByMedia(declared, schemas, direction).map(([media, schema]) => [media, { schema }]),
  );
}

function usualSchemaOf(media: string): JsonSchema {
  if (/[/+]json\b/.test(media)) return {};
  if (/^multipart\/|urlencoded/.test(media)) return { type: 'object' };
  return /^text\/|[/+]xml\b/.test(media)
    ? { type: 'string' }
    : { type: 'string', format: 'binary' };
}
