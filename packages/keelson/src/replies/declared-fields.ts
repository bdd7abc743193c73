import { types } from 'node:util';
import { hasMethod } from '../reflection/class.js';
import type { DataType } from '../reflection/contract.js';
import { chooseObjects, hasFieldOf } from './choose-members.js';
import { callToJson, exclusionsOf } from './excluded-fields.js';
import { declaredEntries, fits, isList, membersOf, type Data, type Of } from './fits-type.js';

/** Gives a value with only the fields that its type declares. */
export type Selector = (value: unknown) => unknown;

type ListType = Of<'list' | 'tuple'>;

export const ANY: DataType = { kind: 'any' };
// In a union, these stand for a member that takes anything.
const ANY_LIST: ListType = { kind: 'list', item: ANY };
const ANY_OBJECT: Of<'object'> = { kind: 'object', fields: [], rest: ANY };

const whole: Selector = (value) => value;

const selectors = new WeakMap<DataType, Selector>();

/** Plans once for each type. Its parts are planned on first use, since a type may contain itself. */
export function selectorFor(type: DataType): Selector {
  let selector = selectors.get(type);
  if (!selector) {
    let planned: Selector | undefined;
    const members = membersOf(type);
    selector = isPassedWhole(members) ? whole : (value) => (planned ??= plan(members))(value);
    selectors.set(type, selector);
  }
  return selector;
}

export function unionOf(members: readonly DataType[]): DataType {
  return members.length === 1 ? members[0]! : { kind: 'union', members };
}

function isPassedWhole(members: readonly DataType[]): boolean {
  const structured = members.filter(({ kind }) =>
    ['list', 'tuple', 'object', 'toJSON'].includes(kind),
  );
  return structured.every(takesAnything) && members.some(takesAnything);
}

function takesAnything(type: DataType): boolean {
  if (type.kind !== 'object') return type.kind === 'any';
  return type.fields.length === 0 && type.rest?.kind === 'any' && type.restKeys === undefined;
}

function plan(members: readonly DataType[]): Selector {
  const ofKind = <Kind extends DataType['kind']>(...kinds: Kind[]): Of<Kind>[] =>
    members.filter((member): member is Of<Kind> => kinds.includes(member.kind as Kind));
  const isOpen = ofKind('any').length > 0;
  const lists = [...ofKind('list', 'tuple'), ...(isOpen ? [ANY_LIST] : [])];
  const objects = [...ofKind('object').map(withoutNever), ...(isOpen ? [ANY_OBJECT] : [])];
  const converted = ofKind('toJSON');

  const selectList = planChoice(lists, planLists, (list: unknown[]) => fittingOrAll(lists, list));
  const selectObject = planChoice(
    objects,
    (chosen) => planObject(merge(chosen)),
    (value: Data) => chooseObjects(objects, value),
  );
  const selectConverted = planChoice(converted, planToJson, (value: Data) =>
    fittingOrAll(converted, value),
  );
  const hasFields = (value: Data): boolean =>
    objects.some((type) => hasFieldOf(value, type) && fits(value, type));
  const isConverted = (value: Data): boolean =>
    objects.length === 0 ||
    converted.some((type) => fits(value, type)) ||
    !(isOpen || hasFields(value));

  return (given) => {
    if (typeof given !== 'object' || given === null) return given;
    const value = given as Data;
    if (lists.length > 0 && Array.isArray(given)) return selectList(given);
    if (hasMethod(value, 'toJSON')) {
      if (types.isDate(value)) return value;
      if (converted.length > 0 && isConverted(value)) return selectConverted(value);
    }
    if (lists.length > Number(isOpen) && isList(given) && !hasFields(value as Data))
      return selectList([...given]);
    if (objects.length > 0) return selectObject(value);
    if (holdsNoFields(value)) return value;
    // Only a cast or an `any` gets here. Neither the whole value nor an empty one would be right.
    throw new TypeError("The reply holds an object where its handler's return type has none.");
  };
}

/** Plans for the members that each value is of, once for each such choice. */
function planChoice<Member, Value>(
  members: readonly Member[],
  planFor: (chosen: readonly Member[]) => (value: Value) => unknown,
  choose: (value: Value) => readonly Member[],
): (value: Value) => unknown {
  if (members.length === 1) return planFor(members);
  const plans = new Map<string, (value: Value) => unknown>();
  return (value) => {
    const chosen = choose(value);
    const key = chosen.map((member) => members.indexOf(member)).join();
    if (!plans.has(key)) plans.set(key, planFor(chosen));
    return plans.get(key)!(value);
  };
}

function fittingOrAll<Member extends DataType>(
  members: readonly Member[],
  value: unknown,
): readonly Member[] {
  const fitting = members.filter((member) => fits(value, member));
  return fitting.length > 0 ? fitting : members;
}

/** A decimal or a list of numbers may stand where text is declared, since it can hide nothing. */
function holdsNoFields(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || types.isBoxedPrimitive(value)) return true;
  if (Array.isArray(value)) return value.every(holdsNoFields);
  return hasMethod(value, 'toJSON') && typeof callToJson(value) !== 'object';
}

/** `Record<string, never>` declares no key. */
function withoutNever(type: Of<'object'>): Of<'object'> {
  return type.rest && membersOf(type.rest).length === 0 ? { ...type, rest: undefined } : type;
}

function planToJson(chosen: readonly Of<'toJSON'>[]): (value: Data) => unknown {
  const select = selectorFor(unionOf(chosen.map(({ result }) => result)));
  const isLimited = chosen.every(({ keeps }) => keeps);
  const kept = new Set(chosen.flatMap(({ keeps = [] }) => keeps));
  return (value) => {
    const result = callToJson(value as { toJSON(): unknown });
    // Text in place of the whole reply would no longer be sent as JSON.
    if (typeof result !== 'object') return value;
    if (!isLimited || result === null || Array.isArray(result)) return select(result);
    const entries = Object.entries(result).filter(([name]) => kept.has(name) || !(name in value));
    return select(Object.fromEntries(entries));
  };
}

function planLists(lists: readonly ListType[]): (list: unknown[]) => unknown[] {
  const at = (position: number): Selector | undefined => {
    const items = lists.flatMap((list) =>
      list.kind === 'list' ? list.item : (list.items[position] ?? list.rest ?? []),
    );
    return items.length > 0 ? selectorFor(unionOf(items)) : undefined;
  };
  const length = Math.max(0, ...lists.map((list) => ('items' in list ? list.items.length : 0)));
  const first = Array.from({ length }, (_, position) => at(position)!);
  const rest = at(length);
  if (length === 0 && rest) return (list) => (rest === whole ? list : list.map(rest));
  return (list) =>
    (rest ? list : list.slice(0, length)).map((item, position) => (first[position] ?? rest!)(item));
}

function merge(objects: readonly Of<'object'>[]): Of<'object'> {
  if (objects.length === 1) return objects[0]!;
  const all = objects.flatMap(({ fields }) => fields);
  const rests = objects.flatMap(({ rest }) => rest ?? []);
  const keys = objects.filter(({ rest }) => rest).map(({ restKeys }) => restKeys);
  return {
    kind: 'object',
    fields: [...new Set(all.map(({ name }) => name))].map((name) => ({
      name,
      type: unionOf(all.filter((field) => field.name === name).map(({ type }) => type)),
      isOptional: true,
    })),
    rest: rests.length > 0 ? unionOf(rests) : undefined,
    restKeys: keys.includes(undefined) ? undefined : keys.join('|'),
  };
}

function planObject(object: Of<'object'>): (value: Data) => Data {
  if (takesAnything(object)) return (value) => value;
  const { fields, rest } = object;
  const steps = fields.map(({ name, type }) => ({ name, select: selectorFor(type) }));
  if (rest) {
    const byName = new Map(steps.map(({ name, select }) => [name, select]));
    const selectRest = selectorFor(rest);
    return (value) => {
      const isExcluded = exclusionsOf(value);
      const kept = declaredEntries(value, object)
        .filter(([name]) => !isExcluded?.(name as string))
        .map(([name, field]) => [name, (byName.get(name as string) ?? selectRest)(field)] as const);
      // A Map stays one, so that keys that are not text are refused when it is written.
      return (types.isMap(value) ? new Map(kept) : Object.fromEntries(kept)) as Data;
    };
  }

  return (value) => {
    const isExcluded = exclusionsOf(value);
    const selected: Data = {};
    for (const { name, select } of steps) {
      const field = isExcluded?.(name) ? undefined : value[name];
      if (field !== undefined) selected[name] = typeof field === 'object' ? select(field) : field;
    }
    return selected;
  };
}
