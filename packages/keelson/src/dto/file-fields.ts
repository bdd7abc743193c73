import type { Class } from '../reflection/class.js';
import type { FileFields, FileRule } from '../uploads/file-fields.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import { fileOptionsAmong } from './is-file.js';

const DEFAULT_BYTES = 10_000_000;
const DEFAULT_COUNT = 10;

/** The file fields of some DTO classes and of those that they hold. Undefined if there are none. */
export function fileFieldsOf(types: readonly Class[]): FileFields | undefined {
  const entries = types.flatMap((type) => entriesOf(type, [type], '', false));
  return entries.length > 0 ? new Map(entries) : undefined;
}

export function fileRuleOf({ rules, isList }: DtoField): FileRule | undefined {
  const options = fileOptionsAmong(rules);
  if (!options) return undefined;
  const [maxSize] = rules.find(({ code }) => code === 'arrayMaxSize')?.constraints ?? [];
  const listed = options.maxCount ?? (maxSize as number | undefined);
  return {
    maxBytes: options.maxBytes ?? DEFAULT_BYTES,
    maxCount: isList ? (listed ?? DEFAULT_COUNT) : 1,
    types: options.types,
    takesWholeBody: options.takesWholeBody ?? false,
  };
}

function entriesOf(
  type: Class,
  outer: readonly Class[],
  prefix: string,
  isRepeated: boolean,
): [string, { rule: FileRule; isRepeated: boolean }][] {
  return shapeOf(type).fields.flatMap((field) => {
    const { key, kind, isExcluded, isList, nestedType, discriminator } = field;
    if (isExcluded) return [];
    const rule = kind === 'file' && fileRuleOf(field);
    if (rule) return [[prefix + key, { rule, isRepeated }]];
    const subtypes = discriminator.discriminator?.subTypes.map(({ value }) => value as Class) ?? [];
    return [...(nestedType ? [nestedType] : []), ...subtypes]
      .filter((inner) => !outer.includes(inner))
      .flatMap((inner) =>
        entriesOf(inner, [...outer, inner], `${prefix}${key}.`, isRepeated || isList),
      );
  });
}
