import { types } from 'node:util';
import { hasMethod } from '../reflection/class.js';
import type { DataField, DataType } from '../reflection/contract.js';
import { callToJson, exclusionsOf } from './excluded-fields.js';

/** Gives a value with only the fields that its type declares. */
export type Selector = (value: unknown) => unknown;

type Data = Record<string, unknown>;
type Of<Kind> = Extract<DataType, { kind: Kind }>;

const whole: Selector = (value) => value;

const selectors = new WeakMap<DataType, Selector>();

/** Plans once for each type. Its parts are planned on first use, since a type may contain itself. */
export function selectorFor(type: DataType): Selector {
  let selector = selectors.get(type);
  if (!selector) {
    let planned: Selector | undefined;
    selector = isPassedWhole(type) ? whole : (value) => (planned ??= plan(membersOf(type)))(value);
    selectors.set(type, selector);
  }
  return selector;
}

export function unionOf(members: readonly DataType[]): DataType {
  return members.length === 1 ? members[0]! : { kind: 'union', members };
}

function membersOf(type: DataType): readonly DataType[] {
  return type.kind === 'union' ? type.members.flatMap(membersOf) : [type];
}

function isPassedWhole(type: DataType): boolean {
  const members = membersOf(type);
  const takesAnything = (member: DataType): boolean =>
    member.kind === 'any' ||
    (member.kind === 'object' && member.fields.length === 0 && member.rest?.kind === 'any');
  return (
    members.some(takesAnything) ||
    !members.some(({ kind }) => ['list', 'tuple', 'object', 'toJSON'].includes(kind))
  );
}

function plan(members: readonly DataType[]): Selector {
  const ofKind = <Kind extends DataType['kind']>(...kinds: Kind[]): Of<Kind>[] =>
    members.filter((member): member is Of<Kind> => kinds.includes(member.kind as Kind));
  const [objects, lists] = [ofKind('object'), ofKind('list', 'tuple')];
  const results = ofKind('toJSON').map(({ result }) => result);
  const selectObject = planObjects(objects);
  const selectList = planLists(lists);
  const selectResult = results.length > 0 ? selectorFor(unionOf(results)) : undefined;

  return (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (lists.length > 0 && Array.isArray(value)) return selectList(value);
    if (hasMethod(value, 'toJSON')) {
      if (types.isDate(value)) return value;
      if (selectResult) {
        const result = callToJson(value);
        // Text in place of the whole reply would no longer be sent as JSON.
        return typeof result === 'object' ? selectResult(result) : value;
      }
    }
    if (lists.length > 0 && Symbol.iterator in value && !types.isMap(value))
      return selectList([...(value as Iterable<unknown>)]);
    if (objects.length > 0) return selectObject(value as Data);
    // Only a cast gets here. Neither the whole value nor an empty one would be right.
    throw new TypeError("The reply holds an object where its handler's return type has none.");
  };
}

function planLists(lists: readonly Of<'list' | 'tuple'>[]): (list: unknown[]) => unknown[] {
  const at = (position: number): Selector | undefined => {
    const items = lists.flatMap((list) =>
      list.kind === 'list' ? list.item : (list.items[position] ?? []),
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

/** In a union, a value gets the fields of each member that it fits. */
function planObjects(objects: readonly Of<'object'>[]): (value: Data) => Data {
  if (objects.length === 1) return planObject(objects[0]!);
  const byFit = new Map<string, (value: Data) => Data>();
  return (value) => {
    const tagged = objects.filter(({ fields }) => fields.every((field) => hasTag(value, field)));
    const complete = tagged.filter(({ fields }) =>
      fields.every(({ name, isOptional }) => isOptional || value[name] !== undefined),
    );
    const fitting = [complete, tagged, objects].find(({ length }) => length > 0)!;
    const key = fitting.map((object) => objects.indexOf(object)).join();
    if (!byFit.has(key)) byFit.set(key, planObject(merge(fitting)));
    return byFit.get(key)!(value);
  };
}

function hasTag(value: Data, { name, type, isOptional }: DataField): boolean {
  if (value[name] === undefined && isOptional) return true;
  return membersOf(type).some((member) => {
    if (member.kind === 'literal') return member.value === value[name];
    return member.kind !== 'null' || value[name] === null;
  });
}

function merge(objects: readonly Of<'object'>[]): Of<'object'> {
  const all = objects.flatMap(({ fields }) => fields);
  const rests = objects.flatMap(({ rest }) => rest ?? []);
  return {
    kind: 'object',
    fields: [...new Set(all.map(({ name }) => name))].map((name) => ({
      name,
      type: unionOf(all.filter((field) => field.name === name).map(({ type }) => type)),
      isOptional: true,
    })),
    rest: rests.length > 0 ? unionOf(rests) : undefined,
  };
}

function planObject({ fields, rest }: Of<'object'>): (value: Data) => Data {
  const steps = fields.map(({ name, type }) => ({ name, select: selectorFor(type) }));
  if (rest) {
    const byName = new Map(steps.map(({ name, select }) => [name, select]));
    const selectRest = selectorFor(rest);
    return (value) => {
      const isExcluded = exclusionsOf(value);
      const entries = types.isMap(value) ? [...value] : Object.entries(value);
      const kept = entries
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
