import { lineage, prototypeOf, type Callable, type Class } from '../reflection/class.js';
import { isMarkedNullable, parameterTypes } from '../reflection/recorded-types.js';
import {
  readMethodSignature,
  readSignature,
  type SourceParameter,
} from '../reflection/signature.js';
import type { HandlerTarget } from './handler-target.js';
import type { Parameter } from '../arguments/strategy.js';

// What a bound or native function looks like from outside.
const UNREADABLE: SourceParameter[] = [{ name: undefined, hasDefault: false, isRest: true }];

/** A handler's parameters: names from its source, types from its decorator metadata. */
export function readParameters({ closure, type, receiver, method }: HandlerTarget): Parameter[] {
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
  return signature.map(({ name = '', hasDefault, isRest }, position) => ({
    name,
    position,
    type: types?.[position],
    hasDefault,
    nullable: holder !== undefined && isMarkedNullable(holder, method, position),
    isRest,
    lacksDecorator: holder !== undefined && types === undefined,
  }));
}
