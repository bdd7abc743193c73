import { isDeclaredClass, type Class } from '../reflection/class.js';
import { asList, asMap, withMaps } from '../values/indexed-lists.js';
import { isRecord } from '../values/is-record.js';
import { isPromise } from '../values/maybe-promise.js';
import { checkConvertible } from './check-convertible.js';
import { planSubtypes } from './choose-subtype.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import { UNREAD, type FaultCount } from './fault-count.js';
import { kindOfType } from './field-kind.js';
import { holdsRefusal, NOT_AN_OBJECT, Refusal } from './refusal.js';
import {
  isBlank,
  toBoolean,
  toDate,
  toFile,
  toInteger,
  toNumber,
  toText,
  type Converter,
} from './scalar-converters.js';
import { typedReaderOf, type TypedReader } from './typed-values.js';

const NOT_NULL = new Refusal('isNotNull', '$property must not be null');
const NOT_A_LIST = new Refusal('isArray', '$property must be a list');
const BLANK_ITEM = new Refusal('isNotEmpty', '$property must have no blank among its values');
const NOT_TRANSFORMED = new Refusal('transform', '$property is not in the expected form');

type Data = Record<string, unknown>;
type FieldConverter = (
  value: unknown,
  isForm: boolean,
  data: Data,
  dto: Data,
  faults?: FaultCount,
) => unknown;
type DtoConverter = (data: Data, isForm: boolean, faults?: FaultCount) => Data;

const converters = new WeakMap<Class, DtoConverter>();

/**
 * Plans, once for each class, how data becomes an instance. Only declared fields are read. Once
 * `faults` is full, lists end in UNREAD.
 */
export function converterFor(type: Class): DtoConverter {
  let converter = converters.get(type);
  if (!converter) converters.set(type, (converter = planClass(type)));
  return converter;
}

function planClass(type: Class): DtoConverter {
  const Instance = type as new () => Data;
  const steps = shapeOf(type)
    .fields.filter(({ isExcluded }) => !isExcluded)
    .map((field) => {
      const { key, property, hasSetter, isRequired } = field;
      const convert = readingTyped(planField(field), typedReaderOf(type, property));
      return { key, property, hasSetter, isRequired, convert };
    });

  return (data, isForm, faults) => {
    const dto = new Instance();
    for (const { key, property, hasSetter, isRequired, convert } of steps) {
      const sent = Object.hasOwn(data, key) ? data[key] : undefined;
      const value = convert(sent, isForm, data, dto, faults);
      if (value === undefined ? isRequired : value instanceof Refusal) faults?.add();
      if (value === undefined) continue;
      // A setter must not see a refusal, and validation must.
      if (hasSetter && holdsRefusal(value)) Object.defineProperty(dto, property, { value });
      else dto[property] = value;
    }
    return dto;
  };
}

function readingTyped(convert: FieldConverter, read: TypedReader | undefined): FieldConverter {
  if (!read) return convert;
  return (sent, isForm, ...rest) => {
    const value = isForm && sent !== undefined ? read(sent) : sent;
    return value instanceof Refusal ? value : convert(value, isForm, ...rest);
  };
}

function planField(field: DtoField): FieldConverter {
  const convert = field.chooseType ? planByChoice(field) : planByDeclaration(field);
  if (field.transforms.length === 0) return convert;

  // As in class-transformer, @Transform sees the value as sent, or as @Type has converted it.
  const isTyped = field.declaredType !== undefined || field.chooseType !== undefined;
  const change = (value: unknown, data: Data): unknown =>
    field.transforms.reduce((current, each) => each(current, data), value);
  const transformConverted: FieldConverter = (sent, isForm, data, dto) => {
    const value = isTyped ? convert(sent, isForm, data, dto) : sent;
    if (holdsRefusal(value) || (value === undefined && sent !== undefined)) return value;
    try {
      const result = change(value, data);
      const isFinal = isTyped || (field.validatesPromise && isPromise(result));
      return isFinal ? result : convert(result, isForm, data, dto);
    } catch {
      return value === null ? convert(null, isForm, data, dto) : NOT_TRANSFORMED;
    }
  };

  // One text for a list, such as `a,b`, becomes a list only after the transform has seen it.
  const transform: FieldConverter = (sent, isForm, data, dto) => {
    if (!isTyped || !field.isList || typeof sent !== 'string' || isBlank(sent))
      return transformConverted(sent, isForm, data, dto);
    const converted = convert([sent], isForm, data, dto);
    try {
      const result = change(holdsRefusal(converted) ? sent : (converted as unknown[])[0], data);
      const isFinal = field.validatesPromise && isPromise(result);
      return isFinal ? result : convert(result, isForm, data, dto);
    } catch {
      // The transform may be written for a list alone.
      return transformConverted(sent, isForm, data, dto);
    }
  };

  // Also as there, it can make up the value of an absent field only if that is exposed.
  const fillsIn = field.isExposed && !field.isPartial;
  return (sent, isForm, data, dto) => {
    if (sent !== undefined) return transform(sent, isForm, data, dto);
    const madeUp = fillsIn ? transform(undefined, isForm, data, dto) : undefined;
    return holdsRefusal(madeUp) ? undefined : madeUp;
  };
}

function planByDeclaration(field: DtoField): FieldConverter {
  const convert = planWhole(field);
  // A condition may excuse the faults in a list, and a setter may sort them out.
  const isCounted = field.conditions.length === 0 && !field.hasSetter;
  return (value, isForm, _data, _dto, faults) =>
    convert(value, isForm, isCounted ? faults : undefined);
}

/** For a `@Type` whose function looks at the data. Each type that it gives is planned once. */
function planByChoice(field: DtoField): FieldConverter {
  const byType = new Map<unknown, Converter>();
  return (value, isForm, data, dto) => {
    if (value === undefined) return undefined;
    let type: unknown;
    try {
      type = field.chooseType!(data, dto);
    } catch {
      return NOT_TRANSFORMED;
    }
    if (typeof type !== 'function')
      return value === null && field.isNullable ? null : NOT_TRANSFORMED;

    if (!byType.has(type)) {
      const kind = kindOfType(type) ?? (field.discriminator.discriminator ? 'nested' : 'any');
      const nestedType = kind === 'nested' && isDeclaredClass(type) ? type : undefined;
      if (nestedType) checkConvertible(nestedType, `@Type on "${field.property}"`);
      byType.set(type, planWhole({ ...field, kind, nestedType, declaredType: type }));
    }
    return byType.get(type)!(value, isForm);
  };
}

function planWhole(field: DtoField): Converter {
  const present = field.isList ? planList(field) : planValue(field);
  const whenNull = field.isNullable ? null : NOT_NULL;
  return (value, isForm, faults) => {
    if (value === undefined) return undefined;
    return value === null ? whenNull : present(value, isForm, faults);
  };
}

function planList(field: DtoField): Converter {
  const single = planValue(field);
  // Where the build has not said how deep a list goes, @Type applies at any depth.
  const isOpen = field.depth === undefined && field.declaredType !== undefined;
  let list = listOf((item, isForm, faults) =>
    (isOpen && Array.isArray(item) ? list : single)(item, isForm, faults),
  );
  for (let level = 1; level < (field.depth ?? 1); level++) list = listOf(list);
  return list;
}

function listOf(convertItem: Converter): Converter {
  return (value, isForm, faults) => {
    if (isBlank(value)) return undefined;
    if (!Array.isArray(value) && !isForm) return NOT_A_LIST;
    const sent = asList(value);
    const items: unknown[] = [];
    for (const item of sent) {
      if (faults?.isFull) return [...items, UNREAD];
      const converted =
        item === null ? NOT_NULL : (convertItem(item, isForm, faults) ?? BLANK_ITEM);
      // One blank is how a form says "none". Among others, dropping it would shift those after it.
      if (converted === BLANK_ITEM && isForm && sent.length === 1) break;
      if (converted instanceof Refusal) faults?.add();
      items.push(converted);
    }
    return items;
  };
}

function planValue(field: DtoField): Converter {
  switch (field.kind) {
    case 'text':
      return toText;
    case 'number':
      return field.rules.some(({ code }) => code === 'isInt') ? toInteger : toNumber;
    case 'boolean':
      return toBoolean;
    case 'date':
      return toDate;
    case 'file':
      return toFile;
    case 'nested':
      return planNested(field);
    default:
      return (value, isForm) => {
        if (!isForm) return value;
        return field.isMap && Array.isArray(value) ? asMap(value) : withMaps(value);
      };
  }
}

function planNested(field: DtoField): Converter {
  const { discriminator, keepDiscriminatorProperty } = field.discriminator;
  const choose = discriminator && planSubtypes(field);
  return (value, isForm, faults) => {
    if (!isRecord(value)) return isBlank(value) ? undefined : NOT_AN_OBJECT;
    if (!choose) {
      // A @Transform may have made an instance of a subclass.
      const own = value instanceof field.nestedType! && (Object.getPrototypeOf(value) as object);
      return converterFor(own ? (own.constructor as Class) : field.nestedType!)(
        value,
        isForm,
        faults,
      );
    }

    const type = choose(value);
    if (type instanceof Refusal) return type;
    const { [discriminator.property]: tag, ...untagged } = value;
    if (!keepDiscriminatorProperty) return converterFor(type)(untagged, isForm, faults);
    const dto = converterFor(type)(value, isForm, faults);
    if (tag !== undefined) dto[discriminator.property] ??= tag;
    return dto;
  };
}
