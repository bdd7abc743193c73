import * as classValidator from 'class-validator';
import { isDeclaredClass, prototypeOf, type Class } from '../reflection/class.js';
import { Upload } from '../uploads/upload.js';
import { fileOptionsAmong } from './is-file.js';
import { readProperties, type PropertyMetadata, type RuleMetadata } from './library-metadata.js';

/** What a field's value, or each item of a list, is converted to. `any` is passed on as it is. */
export type FieldKind = 'text' | 'number' | 'boolean' | 'date' | 'file' | 'nested' | 'any';

const BY_TYPE = new Map<unknown, FieldKind>([
  [String, 'text'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);
const FOR_LISTS = /^(?:isArray|array[A-Z])/;
const BY_CODE: [RegExp, FieldKind | undefined][] = [
  [/^(?:isInt|isNumber|min|max|isPositive|isNegative|isDivisibleBy)$/, 'number'],
  [/^isBoolean$/, 'boolean'],
  [/^(?:isDate|minDate|maxDate)$/, 'date'],
  [/^(?:isObject|isNotEmptyObject)$/, 'any'],
  [
    /^(?:isDefined|isEmpty|isNotEmpty|notEquals|isNotIn|isInstance|isLatitude|isLongitude|isArray|array\w+)$/,
    undefined,
  ],
];
// The rest of class-validator's own rules are about text. Each has a constant such as IS_EMAIL.
const BUILT_IN_CODES = new Set<unknown>(Object.values(classValidator));

/** `depth` is what the build has read, if it has. */
export function isListField(
  { rules }: PropertyMetadata,
  recorded: unknown,
  depth: number | undefined,
): boolean {
  if (recorded !== Object && recorded !== undefined) return recorded === Array;
  return Boolean(depth) || rules.some(({ code, each }) => each || FOR_LISTS.test(code));
}

export function isCollection(recorded: unknown): boolean {
  if (!isDeclaredClass(recorded)) return false;
  return [Map, Set, Array].some(
    (base) => recorded === base || prototypeOf(recorded) instanceof base,
  );
}

export function kindOfType(type: unknown): FieldKind | undefined {
  return BY_TYPE.get(type) ?? (isDeclaredClass(type) ? 'nested' : undefined);
}

/** By the declared type, or else by the validators. Undefined if neither decides. */
export function kindOf(
  metadata: PropertyMetadata,
  type: unknown,
  isList: boolean,
): FieldKind | undefined {
  if (type === Upload || fileOptionsAmong(metadata.rules)) return 'file';
  if (metadata.chooseType) return 'any';
  if (metadata.discriminator.discriminator) return 'nested';
  const isTransformed = metadata.transforms.length > 0;
  const isUnchecked = metadata.rules.length === 0 && metadata.isExposed;
  const byType = kindOfType(type);
  // A value object, such as a Decimal, is whatever its @Transform makes.
  const isMade = isTransformed && metadata.declaredType === undefined;
  if (isMade && byType === 'nested' && readProperties(type as Class).length === 0) return 'any';
  if (byType) return byType;
  if (metadata.validatesNested) return undefined;

  const kinds = new Set(
    metadata.rules.filter(({ each }) => each === isList).flatMap((rule) => kindByRule(rule) ?? []),
  );
  if (kinds.size === 1) return [...kinds][0];
  return metadata.isAllowed || isTransformed || isUnchecked ? 'any' : undefined;
}

/** The one kind of value that can pass a rule of class-validator's own, if there is one. */
export function kindCheckedBy(rule: RuleMetadata): FieldKind | 'list' | undefined {
  // The library builds its rules on this class. A validator class may only share a name with one.
  if (!BUILT_IN_CODES.has(rule.code) || rule.validator.name !== 'CustomConstraint')
    return undefined;
  if (FOR_LISTS.test(rule.code)) return 'list';
  const kind = kindByRule(rule);
  return kind === 'any' ? undefined : kind;
}

export function refusesAbsence({ code, condition }: RuleMetadata): boolean {
  return !condition && !/^(?:isEmpty|notEquals|isNotIn|isTimeZone|example)$/.test(code);
}

function kindByRule({ code, constraints }: RuleMetadata): FieldKind | undefined {
  if (code === 'isEnum') return kindOfValues(constraints[1]);
  if (code === 'isIn') return kindOfValues(constraints[0]);
  if (code === 'equals') return kindOfValues(constraints);
  const known = BY_CODE.find(([codes]) => codes.test(code));
  if (known) return known[1];
  return BUILT_IN_CODES.has(code) ? 'text' : undefined;
}

function kindOfValues(values: unknown): FieldKind | undefined {
  const present: unknown[] = Array.isArray(values) ? values.filter((value) => value !== null) : [];
  const types = new Set(present.map((value) => value?.constructor));
  return types.size === 1 ? BY_TYPE.get([...types][0]) : undefined;
}
