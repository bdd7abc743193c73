import type { Class } from '../reflection/class.js';
import { isRecord } from '../values/is-record.js';
import { readBoolean, readDate, readNumber } from '../values/scalars.js';
import { shapeOf, type DtoField } from './dto-shape.js';

/** Stands where a value could not be converted, until validation reports it. */
export class Refusal {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

export const NOT_AN_OBJECT = new Refusal('isObject', '$property must be an object');
const NOT_NULL = new Refusal('isNotNull', '$property must not be null');
const NOT_SINGLE = new Refusal('isSingle', '$property must be one value, not several');
const NOT_A_LIST = new Refusal('isArray', '$property must be a list');
const NOT_TEXT = new Refusal('isString', '$property must be text');
const NOT_PLAIN_TEXT = new Refusal('isString', '$property must not contain NUL or broken Unicode');
const NOT_A_NUMBER = new Refusal('isNumber', '$property must be a number');
const NOT_AN_INTEGER = new Refusal('isInt', '$property must be a whole number');
const NOT_A_BOOLEAN = new Refusal('isBoolean', '$property must be true or false');
const NOT_A_DATE = new Refusal(
  'isDate',
  '$property must be a date in ISO 8601 form: YYYY-MM-DD, with an optional time',
);
const NOT_TRANSFORMED = new Refusal('transform', '$property is not in the expected form');

type Data = Record<string, unknown>;
/** Gives the converted value, a Refusal, or undefined for a value that counts as absent. */
type Converter = (value: unknown, isForm: boolean) => unknown;
type DtoConverter = (data: Data, isForm: boolean) => object;

const converters = new WeakMap<Class, DtoConverter>();

/** Plans, once for each class, how data becomes an instance. Only declared fields are read. */
export function converterFor(type: Class): DtoConverter {
  let converter = converters.get(type);
  if (!converter) converters.set(type, (converter = planClass(type)));
  return converter;
}

function planClass(type: Class): DtoConverter {
  const Instance = type as new () => Data;
  const steps = shapeOf(type)
    .fields.filter(({ isExcluded }) => !isExcluded)
    .map((field) => ({ key: field.key, property: field.property, convert: planField(field) }));

  return (data, isForm) => {
    const dto = new Instance();
    for (const { key, property, convert } of steps) {
      const value = convert(Object.hasOwn(data, key) ? data[key] : undefined, isForm, data);
      if (value !== undefined) dto[property] = value;
    }
    return dto;
  };
}

function planField(field: DtoField): (value: unknown, isForm: boolean, data: Data) => unknown {
  const single = planValue(field);
  const present = field.isList ? listOf(single) : single;
  const whenNull = field.isNullable ? null : NOT_NULL;
  const convert: Converter = (value, isForm) => {
    if (value === undefined) return undefined;
    return value === null ? whenNull : present(value, isForm);
  };
  if (field.transforms.length === 0) return convert;

  // As in class-transformer, @Transform sees the value as sent, or as @Type has converted it.
  const isTyped = field.declaredType !== undefined;
  return (sent, isForm, data) => {
    const value = isTyped ? convert(sent, isForm) : sent;
    if (value === undefined || holdsRefusal(value)) return value;
    try {
      const transformed = field.transforms.reduce(
        (current, transform) => transform(current, data),
        value as unknown,
      );
      return isTyped ? transformed : convert(transformed, isForm);
    } catch {
      return value === null ? whenNull : NOT_TRANSFORMED;
    }
  };
}

export function holdsRefusal(value: unknown): boolean {
  return (
    value instanceof Refusal ||
    (Array.isArray(value) && value.some((item) => item instanceof Refusal))
  );
}

function listOf(convertItem: Converter): Converter {
  return (value, isForm) => {
    if (isBlank(value)) return undefined;
    if (!Array.isArray(value) && !isForm) return NOT_A_LIST;
    const items: unknown[] = Array.isArray(value) ? value : [value];
    return items
      .map((item) => (item === null ? NOT_NULL : convertItem(item, isForm)))
      .filter((item) => item !== undefined);
  };
}

function planValue(field: DtoField): Converter {
  switch (field.kind) {
    case 'text':
      return toText;
    case 'number':
      return toNumber(
        field.rules.some(({ code }) => code === 'isInt') ? NOT_AN_INTEGER : NOT_A_NUMBER,
      );
    case 'boolean':
      return toBoolean;
    case 'date':
      return toDate;
    case 'nested':
      return toNested(field);
    default:
      return (value) => value;
  }
}

function toText(value: unknown, isForm: boolean): unknown {
  if (typeof value !== 'string') return refuse(value, isForm, NOT_TEXT);
  // Databases cut text at a NUL, and half a surrogate pair cannot be stored as UTF-8.
  return value.includes('\0') || !value.isWellFormed() ? NOT_PLAIN_TEXT : value;
}

function toNumber(refusal: Refusal): Converter {
  return (value, isForm) => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : refusal;
    return (
      (typeof value === 'string' ? readNumber(value) : undefined) ??
      absentOr(value, isForm, refusal)
    );
  };
}

function toBoolean(sent: unknown, isForm: boolean): unknown {
  // A hidden `false` before a ticked checkbox arrives as both values.
  const value: unknown = isForm && Array.isArray(sent) ? sent.at(-1) : sent;
  if (typeof value === 'boolean') return value;
  const isWord = typeof value === 'string' || typeof value === 'number';
  return (
    (isWord ? readBoolean(String(value)) : undefined) ?? absentOr(value, isForm, NOT_A_BOOLEAN)
  );
}

function toDate(value: unknown, isForm: boolean): unknown {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? NOT_A_DATE : value;
  return (
    (typeof value === 'string' ? readDate(value) : undefined) ?? absentOr(value, isForm, NOT_A_DATE)
  );
}

function toNested({
  nestedType,
  discriminator: { discriminator, keepDiscriminatorProperty },
}: DtoField): Converter {
  return (value, isForm) => {
    if (!isRecord(value)) return isBlank(value) ? undefined : NOT_AN_OBJECT;
    const subtype = discriminator?.subTypes.find(
      ({ name }) => name === value[discriminator.property],
    )?.value;
    const data =
      discriminator && !keepDiscriminatorProperty
        ? { ...value, [discriminator.property]: undefined }
        : value;
    return converterFor(subtype ?? nestedType!)(data, isForm);
  };
}

function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

function absentOr(value: unknown, isForm: boolean, refusal: Refusal): Refusal | undefined {
  return isBlank(value) ? undefined : refuse(value, isForm, refusal);
}

function refuse(value: unknown, isForm: boolean, refusal: Refusal): Refusal {
  return isForm && Array.isArray(value) ? NOT_SINGLE : refusal;
}
