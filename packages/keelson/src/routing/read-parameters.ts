import { lineage, prototypeOf, type Callable, type Class } from '../reflection/class.js';
import { isMarkedNullable, parameterTypes, queryKeysOf } from '../reflection/recorded-types.js';
import {
  readMethodSignature,
  readSignature,
  type SourceParameter,
} from '../reflection/signature.js';
import { readContract } from './read-contract.js';
import type { HandlerTarget } from './handler-target.js';
import type { Parameter } from '../arguments/strategy.js';

// What a bound or native function looks like from outside.
const UNREADABLE: SourceParameter[] = [{ name: undefined, hasDefault: false, isRest: true }];

/** A handler's parameters: names from its source, types from its decorator metadata. */
export function readParameters(target: HandlerTarget): Parameter[] {
  const { closure, type, receiver, method } = target;
  const isStatic = receiver === type;
  const holderOf = (level: Class): object => (isStatic ? level : prototypeOf(level));
  const owner = type && lineage(type).find((level) => Object.hasOwn(holderOf(level), method));
  const holder = owner && holderOf(owner);
  const callable =
    closure ?? (Reflect.get(holder ?? receiver ?? {}, method) as Callable | undefined);
  if (!callable) return [];

  const signature =
    (owner && readMethodSignature(owner, method, isStatic)) ??
    readSignature(callable) ??
    UNREADABLE;
  const types = holder && parameterTypes(holder, method);
  const declared = readContract(target)?.parameters;
  const queryKeys = holder ? queryKeysOf(holder, method) : {};
  return signature.map(({ name = '', hasDefault, isRest }, position) => ({
    name,
    position,
    type: types?.[position],
    hasDefault,
    nullable: holder !== undefined && isMarkedNullable(holder, method, position),
    isRest,
    lacksDecorator: holder !== undefined && types === undefined,
    declared: declared?.[position],
    queryKey: queryKeys[position] === '' ? name : queryKeys[position],
  }));
}
