import { lineage, prototypeOf, type Class } from '../reflection/class.js';
import { isMarkedNullable, propertyType } from '../reflection/recorded-types.js';
import { isListField, kindOf, type FieldKind } from './field-kind.js';
import { readProperties, type PropertyMetadata } from './library-metadata.js';
import { isPartial } from './partial.js';

/** One declared field of a DTO class. */
export interface DtoField extends PropertyMetadata {
  /** Undefined if neither its type nor its validators decide. */
  readonly kind: FieldKind | undefined;
  readonly isList: boolean;
  readonly isNullable: boolean;
  /** The class of a nested DTO. */
  readonly nestedType: Class | undefined;
  readonly defaultValue: unknown;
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
  const blankOf = (level: Class | undefined): Record<string, unknown> =>
    level?.length === 0 && properties.length > 0
      ? (Reflect.construct(level, []) as Record<string, unknown>)
      : {};
  const blank = blankOf(type);
  const whole = isPartial(type) ? blankOf(lineage(type).find((level) => !isPartial(level))) : blank;

  const fields = properties.map((metadata): DtoField => {
    const { property } = metadata;
    const recorded = propertyType(prototypeOf(type), property);
    const isList = isListField(metadata, recorded);
    const itemType = metadata.declaredType ?? (isList ? undefined : recorded);
    const kind =
      recorded === Map || recorded === Set ? undefined : kindOf(metadata, itemType, isList);
    // `Date | null` is recorded as Object. So is `active = true`, which its initializer gives away.
    const looksNullable =
      (recorded === Object || recorded === undefined) && (whole[property] ?? null) === null;
    return {
      ...metadata,
      kind,
      isList,
      isNullable: looksNullable || isMarkedNullable(prototypeOf(type), property),
      nestedType: kind === 'nested' ? (itemType as Class) : undefined,
      defaultValue: blank[property],
    };
  });
  return { type, isPartial: isPartial(type), fields };
}
