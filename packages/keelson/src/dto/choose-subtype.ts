import type { Class } from '../reflection/class.js';
import { noteOnClass } from '../reflection/type-notes.js';
import { listOf } from '../values/nearest.js';
import { shapeOf, type DtoField } from './dto-shape.js';
import { Refusal } from './refusal.js';

/** The class that a value without a tag is read as: the field's own, if it can stand by itself. */
export function untaggedTypeOf({ nestedType }: DtoField): Class | undefined {
  const canStand =
    nestedType && !noteOnClass(nestedType)?.isAbstract && shapeOf(nestedType).fields.length > 0;
  return canStand ? nestedType : undefined;
}

/** Chooses a class by a discriminator's tag. It never falls back to a class that would drop what was sent. */
export function planSubtypes(field: DtoField): (data: Record<string, unknown>) => Class | Refusal {
  const { property, subTypes } = field.discriminator.discriminator!;
  const names = listOf(subTypes.map(({ name }) => name));
  const refusal = new Refusal(
    'discriminator',
    `$property must have one of these as its ${property}: ${names}`,
  );
  const keysOf = (type: Class | undefined): string[] =>
    type ? shapeOf(type).fields.map(({ key }) => key) : [];
  const untagged = untaggedTypeOf(field);
  const subtypeKeys = subTypes
    .flatMap(({ value }) => keysOf(value))
    .filter((key) => !keysOf(untagged).includes(key));

  return (data) => {
    const tag = Object.hasOwn(data, property) ? data[property] : undefined;
    if (tag !== undefined) return subTypes.find(({ name }) => name === tag)?.value ?? refusal;
    return untagged && !subtypeKeys.some((key) => Object.hasOwn(data, key)) ? untagged : refusal;
  };
}
