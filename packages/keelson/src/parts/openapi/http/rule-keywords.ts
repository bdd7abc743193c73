import type { DtoField } from '../../../index.js';
import type { JsonSchema } from './json-schema.js';

type Rule = DtoField['rules'][number];

/** What a validator of your own means in JSON Schema. Add one with one more binding. */
export abstract class RuleKeywords {
  /** The validator's name, which is the `code` of its errors. */
  abstract readonly code: string;

  /** `constraints` are the decorator's arguments. */
  abstract keywords(constraints: unknown[]): JsonSchema;
}

/** By constraint key. A validator that is missing only goes undocumented. */
const KEYWORDS: Record<string, (constraints: unknown[]) => JsonSchema> = {
  example: (examples) => ({ examples }),
  isInt: () => ({ type: 'integer' }),
  min: ([minimum]) => ({ minimum }),
  max: ([maximum]) => ({ maximum }),
  isPositive: () => ({ exclusiveMinimum: 0 }),
  isNegative: () => ({ exclusiveMaximum: 0 }),
  isDivisibleBy: ([multipleOf]) => ({ multipleOf }),

  minLength: ([minLength]) => ({ minLength }),
  maxLength: ([maxLength]) => ({ maxLength }),
  isLength: ([minLength, maxLength]) => ({ minLength, maxLength }),
  matches: ([pattern, flags]) => patternOf(new RegExp(pattern as RegExp, flags as string)),
  contains: ([text]) => ({ pattern: escaped(text) }),
  notContains: ([text]) => ({ not: { pattern: escaped(text) } }),
  isAlpha: ([locale]) => (locale ? {} : { pattern: '^[a-zA-Z]+$' }),
  isAlphanumeric: ([locale]) => (locale ? {} : { pattern: '^[a-zA-Z0-9]+$' }),
  isAscii: () => ({ pattern: '^[\\x01-\\x7f]+$' }),
  isNumberString: ([options]) => (options ? {} : { pattern: '^[+-]?([0-9]*[.])?[0-9]+$' }),
  isBooleanString: () => ({ enum: ['true', 'false', '1', '0'] }),
  isHexColor: () => ({ pattern: '^#?([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$' }),
  isMilitaryTime: () => ({ pattern: '^([01][0-9]|2[0-3]):([0-5][0-9])$' }),
  isEmail: () => ({ format: 'email' }),
  isUrl: () => ({ format: 'uri' }),
  isUuid: () => ({ format: 'uuid' }),
  isFqdn: () => ({ format: 'hostname' }),
  isIp: ([version]) => formats(...(version ? [`ipv${Number(version)}`] : ['ipv4', 'ipv6'])),
  isDay: () => ({ format: 'date' }),
  isRFC3339: () => ({ format: 'date-time' }),
  isDateString: () => formats('date', 'date-time'),
  isIso8601: () => formats('date', 'date-time'),

  // The second constraint has an enum's values, without the names that a numeric one also holds.
  isEnum: ([, values]) => ({ enum: values }),
  isIn: ([values]) => ({ enum: values }),
  isNotIn: ([values]) => ({ not: { enum: values } }),
  equals: ([value]) => ({ const: value }),
  notEquals: ([value]) => ({ not: { const: value } }),

  isObject: () => ({ type: 'object', additionalProperties: true }),
  isNotEmptyObject: () => ({ type: 'object', additionalProperties: true, minProperties: 1 }),
  arrayNotEmpty: () => ({ minItems: 1 }),
  arrayMinSize: ([minItems]) => ({ minItems }),
  arrayMaxSize: ([maxItems]) => ({ maxItems }),
  arrayUnique: () => ({ uniqueItems: true }),
};

/** A schema with the limits of some rules. Where two say the same kind of thing, both hold. */
export function withRules(
  schema: JsonSchema,
  rules: readonly Rule[],
  custom: readonly RuleKeywords[] = [],
): JsonSchema {
  const result = { ...schema };
  for (const { code, constraints } of rules.filter(({ condition }) => !condition)) {
    const isForText = code === 'isNotEmpty' && schema.type === 'string';
    const keywords =
      custom.find((each) => each.code === code)?.keywords(constraints ?? []) ??
      (isForText ? { minLength: 1 } : (KEYWORDS[code]?.(constraints ?? []) ?? {}));
    for (const [keyword, value] of Object.entries(keywords)) {
      if (value !== undefined) add(result, keyword, value);
    }
  }
  return result;
}

/** Text in one of some formats. */
export function formats(...names: string[]): JsonSchema {
  return { anyOf: names.map((format) => ({ type: 'string', format })) };
}

function add(schema: JsonSchema, keyword: string, value: unknown): void {
  const earlier = schema[keyword];
  if (earlier === undefined || earlier === value || keyword === 'type' || keyword === 'examples')
    schema[keyword] = value;
  else if (keyword.startsWith('min')) schema[keyword] = Math.max(Number(earlier), Number(value));
  else if (keyword.startsWith('max')) schema[keyword] = Math.min(Number(earlier), Number(value));
  else schema.allOf = [...((schema.allOf ?? []) as JsonSchema[]), { [keyword]: value }];
}

/** A pattern has no flags, so one that needs any would refuse what the server takes. */
function patternOf({ source, flags }: RegExp): JsonSchema {
  return /[ims]/.test(flags) ? {} : { pattern: source };
}

function escaped(text: unknown): string {
  return String(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
