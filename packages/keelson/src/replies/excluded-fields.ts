import { TransformationType } from 'class-transformer';
import { defaultMetadataStorage as storage } from 'class-transformer/cjs/storage.js';

type IsExcluded = (field: string) => boolean;

const byPrototype = new WeakMap<object, IsExcluded | undefined>();

/** What `@Exclude` keeps out of a reply, for an object of a class that has any such fields. */
export function exclusionsOf(value: object): IsExcluded | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return undefined;
  if (!byPrototype.has(prototype))
    byPrototype.set(prototype, readExclusions(prototype.constructor));
  return byPrototype.get(prototype);
}

function readExclusions(type: unknown): IsExcluded | undefined {
  if (typeof type !== 'function' || !type.prototype) return undefined;
  const direction = TransformationType.CLASS_TO_PLAIN;
  const exposed = storage.getExposedProperties(type, direction);
  const excluded = new Set([
    ...storage.getExcludedProperties(type, direction),
    // No group is selected, so these are for other readers.
    ...exposed.filter((field) => storage.findExposeMetadata(type, field)?.options.groups?.length),
  ]);
  if (storage.getStrategy(type) === 'excludeAll')
    return (field) => excluded.has(field) || !exposed.includes(field);
  return excluded.size > 0 ? (field) => excluded.has(field) : undefined;
}

/** The result of an object's `toJSON()`, which often begins with `{ ...this }`, without its excluded fields. */
export function callToJson(value: { toJSON(key: string): unknown }, key = ''): unknown {
  const result = value.toJSON(key);
  const isExcluded = exclusionsOf(value);
  if (!isExcluded || typeof result !== 'object' || !result || Array.isArray(result)) return result;
  return Object.fromEntries(
    Object.entries(result).filter(([field]) => !(field in value && isExcluded(field))),
  );
}
