// Whether the members of a union can be told apart by a value alone, as the kernel has to.

/** @import { DataType } from '../../src/reflection/contract.js' */
/** @typedef {Extract<DataType, { kind: 'object' }>} ObjectType */

/** Types may contain themselves. */
const MAX_DEPTH = 6;

/**
 * Whether one value can be of two members, of which one lists its fields and the other takes any.
 * @param {readonly DataType[]} members
 */
export function isAmbiguous(members) {
  const flat = members.flatMap(flatten).filter(({ kind }) => kind !== 'literal');
  return flat.some((open) => flat.some((closed) => open !== closed && opens(open, closed, 0)));
}

/**
 * Whether one value can be of both types.
 * @param {DataType} first
 * @param {DataType} second
 * @returns {boolean}
 */
export function overlaps(first, second, depth = 0) {
  if (depth > MAX_DEPTH || first === second) return flatten(first).length > 0;
  return pairsOf(first, second).some(([a, b]) => {
    if (a.kind === 'any' || b.kind === 'any') return true;
    if (a.kind === 'literal' && b.kind === 'literal') return a.value === b.value;
    if (familyOf(a) !== familyOf(b)) return false;
    if (a.kind === 'object' && b.kind === 'object')
      return allows(a, b, depth) && allows(b, a, depth);
    // An empty list is of both, and has nothing to hide.
    const items = itemPairs(a, b);
    return items.every(([one, other]) => overlaps(one, other, depth + 1));
  });
}

/**
 * @param {DataType} first
 * @param {DataType} second
 * @param {number} depth
 * @returns {boolean}
 */
function opens(first, second, depth) {
  if (depth > MAX_DEPTH || first === second) return false;
  return pairsOf(first, second).some(([open, closed]) => {
    if (open.kind === 'toJSON')
      return opens(open.result, closed.kind === 'toJSON' ? closed.result : closed, depth + 1);
    if (open.kind === 'any') return listsFields(closed, depth);
    if (!overlaps(open, closed, depth)) return false;
    if (open.kind !== 'object' || closed.kind !== 'object')
      return itemPairs(open, closed).some(([one, other]) => opens(one, other, depth + 1));

    const { rest } = open;
    if (rest && !open.restKeys && closed.rest && closed.restKeys && overlaps(rest, closed.rest))
      return true;
    if (rest && closed.rest && opens(rest, closed.rest, depth + 1)) return true;
    return closed.fields.some(({ name, type }) => {
      const counterpart = typeAt(open, name);
      if (!counterpart) return false;
      return rest && !closed.rest
        ? overlaps(counterpart, type)
        : opens(counterpart, type, depth + 1);
    });
  });
}

/**
 * @param {DataType} type
 * @param {number} depth
 * @returns {boolean}
 */
function listsFields(type, depth) {
  if (depth > MAX_DEPTH) return false;
  return flatten(type).some((member) => {
    if (member.kind === 'toJSON') return listsFields(member.result, depth + 1);
    if (member.kind !== 'object')
      return itemsOf(member).some((item) => listsFields(item, depth + 1));
    if (member.restKeys) return true;
    return member.rest ? listsFields(member.rest, depth + 1) : member.fields.length > 0;
  });
}

/**
 * Whether `other` can take each field that `type` requires.
 * @param {ObjectType} type
 * @param {ObjectType} other
 * @param {number} depth
 */
function allows({ fields }, other, depth) {
  return fields.every(({ name, type, isOptional }) => {
    const counterpart = typeAt(other, name);
    return isOptional || !counterpart || overlaps(type, counterpart, depth + 1);
  });
}

/**
 * @param {ObjectType} object
 * @param {string} name
 */
function typeAt({ fields, rest, restKeys = '.*' }, name) {
  const field = fields.find((each) => each.name === name);
  return field?.type ?? (new RegExp(`^(?:${restKeys})$`, 's').test(name) ? rest : undefined);
}

/**
 * @param {DataType} a
 * @param {DataType} b
 * @returns {[DataType, DataType][]} the types that two lists have at each position
 */
function itemPairs(a, b) {
  const [left, right] = [itemsOf(a), itemsOf(b)];
  return Array.from({ length: Math.max(left.length, right.length) }).flatMap((_, position) => {
    const [one, other] = [left[position] ?? left.at(-1), right[position] ?? right.at(-1)];
    return one && other ? [/** @type {[DataType, DataType]} */ ([one, other])] : [];
  });
}

/** @param {DataType} type */
function itemsOf(type) {
  if (type.kind === 'tuple') return [...type.items, ...(type.rest ? [type.rest] : [])];
  return type.kind === 'list' ? [type.item] : [];
}

/** @param {DataType} type */
function familyOf(type) {
  if (type.kind === 'literal') return typeof type.value;
  return type.kind === 'tuple' ? 'list' : type.kind;
}

/**
 * @param {DataType} first
 * @param {DataType} second
 * @returns {[DataType, DataType][]}
 */
function pairsOf(first, second) {
  return flatten(first).flatMap((a) =>
    flatten(second).map((b) => /** @type {[DataType, DataType]} */ ([a, b])),
  );
}

/**
 * @param {DataType} type
 * @returns {DataType[]}
 */
function flatten(type) {
  return type.kind === 'union' ? type.members.flatMap(flatten) : [type];
}
