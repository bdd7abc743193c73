import type { DataField } from '../reflection/contract.js';
import { declaredEntries, fits, membersOf, type Data, type Of } from './fits-type.js';

type ObjectType = Of<'object'>;

/**
 * The members of a union whose fields a value gets. One that lists its fields comes before one that
 * takes any key, since a secret would fit the second too.
 */
export function chooseObjects(objects: readonly ObjectType[], value: Data): readonly ObjectType[] {
  const closed = objects.filter(({ rest }) => !rest);
  const tagged = closed.filter(({ fields }) => fields.every((field) => hasTag(value, field)));
  if (tagged.length === 1 && closed.length === objects.length) return tagged;

  const exact = tagged.filter((type) => fits(value, type));
  if (exact.some((type) => hasFieldOf(value, type))) return exact;

  // Values are not always of their declared type, as when a driver gives a number as text.
  const complete = tagged.filter(({ fields }) =>
    fields.every(({ name, isOptional }) => isOptional || value[name] !== undefined),
  );
  const open = objects.filter((type) => type.rest && fits(value, type));
  const keyed = open.filter((type) => type.restKeys && declaredEntries(value, type).length > 0);
  const records = keyed.length > 0 ? keyed : open.filter(({ restKeys }) => !restKeys);
  const isRecord =
    records.some(({ rest, restKeys }) => restKeys || rest?.kind !== 'any') ||
    !complete.some((type) => hasFieldOf(value, type));
  return [isRecord ? records : [], complete, open, tagged, closed, objects].find(
    ({ length }) => length > 0,
  )!;
}

/** A type whose fields are all optional fits any object, so that alone says nothing. */
export function hasFieldOf(value: Data, { fields }: ObjectType): boolean {
  return fields.some(({ name }) => value[name] !== undefined);
}

function hasTag(value: Data, { name, type, isOptional }: DataField): boolean {
  if (value[name] === undefined && isOptional) return true;
  return membersOf(type).some((member) => {
    if (member.kind === 'literal') return member.value === value[name];
    return member.kind !== 'null' || value[name] === null;
  });
}
