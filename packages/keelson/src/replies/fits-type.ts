import { types } from 'node:util';
import { hasMethod } from '../reflection/class.js';
import type { DataType } from '../reflection/contract.js';
import { callToJson } from './excluded-fields.js';

export type Data = Record<string, unknown>;
export type Of<Kind> = Extract<DataType, { kind: Kind }>;

const keyPatterns = new WeakMap<DataType, RegExp>();

export function membersOf(type: DataType): readonly DataType[] {
  return type.kind === 'union' ? type.members.flatMap(membersOf) : [type];
}

/** Whether a value is of a type, at every depth. As for the compiler, it may have further fields. */
export function fits(value: unknown, type: DataType): boolean {
  switch (type.kind) {
    case 'any':
      return true;
    case 'null':
      return value === null || value === undefined;
    case 'literal':
      return value === type.value;
    case 'date':
      return types.isDate(value);
    case 'union':
      return type.members.some((member) => fits(value, member));
    case 'list':
      return isList(value) && [...value].every((item) => fits(item, type.item));
    case 'tuple':
      return Array.isArray(value) && fitsTuple(value, type);
    case 'object':
      return isObject(value) && !Array.isArray(value) && fitsObject(value, type);
    case 'toJSON':
      return isObject(value) && hasMethod(value, 'toJSON') && fits(callToJson(value), type.result);
    default:
      return typeof value === type.kind;
  }
}

/** A value that JSON carries as a list. */
export function isList(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value && !types.isMap(value);
}

/** The entries that an object's type declares, by name or by its index signature. */
export function declaredEntries(value: object, type: Of<'object'>): [unknown, unknown][] {
  const entries: [unknown, unknown][] = types.isMap(value) ? [...value] : Object.entries(value);
  if (type.restKeys === undefined) return entries;
  const pattern = keyPatterns.get(type) ?? new RegExp(`^(?:${type.restKeys})$`, 's');
  keyPatterns.set(type, pattern);
  return entries.filter(
    ([key]) => pattern.test(String(key)) || type.fields.some(({ name }) => name === key),
  );
}

function fitsTuple(list: unknown[], { items, required, rest }: Of<'tuple'>): boolean {
  return (
    list.length >= required &&
    list.every((item, position) => {
      const type = items[position] ?? rest;
      return type !== undefined && fits(item, type);
    })
  );
}

function fitsObject(value: Data, type: Of<'object'>): boolean {
  const { fields, rest } = type;
  const hasFields = fields.every(({ name, type: declared, isOptional }) =>
    value[name] === undefined ? isOptional : fits(value[name], declared),
  );
  if (!hasFields || !rest) return hasFields;
  // A Date or a Set has no entries, and would fit every record.
  if (rest.kind !== 'any' && (types.isDate(value) || isList(value))) return false;
  return declaredEntries(value, type).every(
    ([key, entry]) => fits(entry, rest) || fields.some(({ name }) => name === key),
  );
}

function isObject(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}
