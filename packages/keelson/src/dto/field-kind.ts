import * as classValidator from 'class-validator';
import { isDeclaredClass } from '../reflection/class.js';
import type { PropertyMetadata, RuleMetadata } from './library-metadata.js';

/** What a field's value, or each item of a list, is converted to. `any` is passed on as it is. */
export type FieldKind = 'text' | 'number' | 'boolean' | 'date' | 'nested' | 'any';

const BY_TYPE = new Map<unknown, FieldKind>([
  [String, 'text'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);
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

export function isListField({ rules }: PropertyMetadata, recorded: unknown): boolean {
  if (recorded !== Object && recorded !== undefined) return recorded === Array;
  return rules.some(({ code, each }) => each || /^(?:isArray|array[A-Z])/.test(code));
}

/** By the declared type, or else by the validators. Undefined if neither decides. */
export function kindOf(
  metadata: PropertyMetadata,
  type: unknown,
  isList: boolean,
): FieldKind | undefined {
  if (BY_TYPE.has(type)) return BY_TYPE.get(type);
  if (isDeclaredClass(type)) return 'nested';
  if (metadata.validatesNested) return undefined;

  const kinds = new Set(
    metadata.rules.filter(({ each }) => each === isList).flatMap((rule) => kindByRule(rule) ?? []),
  );
  if (kinds.size === 1) return [...kinds][0];
  return metadata.isAllowed || metadata.transforms.length > 0 ? 'any' : undefined;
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
