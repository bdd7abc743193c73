import { isDeclaredClass, lineage, prototypeOf, type Class } from '../reflection/class.js';
import { isMarkedNullable, propertyType } from '../reflection/recorded-types.js';
import { declaredField } from '../reflection/type-notes.js';
import { isCollection, isListField, kindOf, refusesAbsence, type FieldKind } from './field-kind.js';
import { readProperties, type PropertyMetadata } from './library-metadata.js';
import { isPartial, wholeOf } from './partial.js';

/** One declared field of a DTO class. */
export interface DtoField extends PropertyMetadata {
  /** Undefined if neither its type nor its validators decide. */
  readonly kind: FieldKind | undefined;
  readonly isList: boolean;
  /** 2 for a list of lists. Undefined if the build has not said. */
  readonly depth: number | undefined;
  /** It takes an object with any keys. */
  readonly isMap: boolean;
  readonly isNullable: boolean;
  /** Null also passes its rules. */
  readonly takesNull: boolean;
  /** It comes from `partial()`, and so may be absent whatever its rules. */
  readonly isPartial: boolean;
  /** Data without it is always refused. */
  readonly isRequired: boolean;
  readonly hasSetter: boolean;
  /** The class of a nested DTO. */
  readonly nestedType: Class | undefined;
  readonly defaultValue: unknown;
  /** Its doc comment. */
  readonly description: string | undefined;
}

/** A DTO class as the default factory sees it. */
export interface DtoShape {
  readonly type: Class;
  readonly isPartial: boolean;
  readonly fields: readonly DtoField[];
}

const shapes = new WeakMap<Class, DtoShape>();

/** Reads a DTO class's fields from its types and decorators. */
export function shapeOf(type: Class): DtoShape {
  let shape = shapes.get(type);
  if (!shape) shapes.set(type, (shape = readShape(type)));
  return shape;
}

function readShape(type: Class): DtoShape {
  const properties = readProperties(type);
  const blank =
    properties.length > 0 && type.length === 0 ? (Reflect.construct(type, []) as object) : {};
  const fields = properties.map((metadata) => readField(type, metadata, blank));
  return { type, isPartial: isPartial(type), fields };
}

function readField(type: Class, metadata: PropertyMetadata, blank: object): DtoField {
  const { property, rules } = metadata;
  const prototype = prototypeOf(type);
  const recorded = propertyType(prototype, property);
  const declared = declaredField(type, property);
  const isList = isListField(metadata, recorded, declared?.depth);
  const itemType = metadata.declaredType ?? (isList ? undefined : recorded);
  const kind =
    declared?.isCollection || isCollection(recorded)
      ? kindOfCollection(metadata, recorded)
      : kindOf(metadata, itemType, isList);

  const accessor = lineage(type)
    .map((level) => Object.getOwnPropertyDescriptor(prototypeOf(level), property))
    .find(Boolean);
  const defaultValue: unknown = accessor ? undefined : Reflect.get(blank, property);
  const whole = wholeOf(type);
  const inWhole = whole && shapeOf(whole).fields.find((field) => field.property === property);
  // `Date | null` is recorded as Object. So is `active = true`, which its initializer gives away.
  const looksNullable =
    (recorded === Object || recorded === undefined) &&
    (inWhole ? inWhole.isNullable : (defaultValue ?? null) === null);
  const isNullable = looksNullable || isMarkedNullable(prototype, property);
  const isRefusedIfAbsent =
    kind === 'nested' || metadata.validatesNested || rules.some(refusesAbsence);
  const mayBeFilledIn =
    defaultValue !== undefined || (metadata.isExposed && metadata.transforms.length > 0);

  return {
    ...metadata,
    // A getter or a method is validated, and never assigned.
    isExcluded: metadata.isExcluded || (accessor !== undefined && !accessor.set),
    kind,
    isList,
    depth: declared?.depth,
    isMap: rules.some(({ code }) => code === 'isObject' || code === 'isNotEmptyObject'),
    isNullable,
    takesNull: isNullable && (!isRefusedIfAbsent || metadata.conditions.length > 0),
    isPartial: inWhole !== undefined,
    isRequired: isRefusedIfAbsent && !inWhole && !mayBeFilledIn && metadata.conditions.length === 0,
    hasSetter: accessor?.set !== undefined,
    nestedType: kind === 'nested' && isDeclaredClass(itemType) ? itemType : undefined,
    defaultValue,
    description: declared?.description,
  };
}

/** A `@Transform` can make a Map or a Set. Nothing else does. */
function kindOfCollection(metadata: PropertyMetadata, recorded: unknown): FieldKind | undefined {
  const isMade = metadata.transforms.length > 0 && metadata.declaredType === undefined;
  return isMade && !isListField(metadata, recorded, 0) ? 'any' : undefined;
}
