// How a name finds its value, as twig.js does it with the corrections of terms.ts.

import { types } from 'node:util';
import type { Context, State } from '../engine.js';
import { checkMacroExists, macrosOf } from '../macros.js';
import { plain } from '../values.js';
import { settled } from './settled.js';

export type Evaluate<T = unknown> = (state: State, context: Context) => T;

export function variable(name: string, globals: Context): Evaluate {
  if (name === '_self')
    return (state, context) => (name in context ? context[name] : macrosOf(state));
  return (_, context) => {
    let holder = context;
    let value = context[name];
    if (value === undefined && !(name in context) && Object.hasOwn(globals, name))
      value = (holder = globals)[name];
    return settled(typeof value === 'function' ? value.call(holder) : value);
  };
}

/** `holder.key`, which may be a field, a method, `getKey` or `isKey`. */
export function attribute(
  holderOf: Evaluate,
  key: string,
  argumentsOf: Evaluate<unknown[]> | undefined,
): Evaluate {
  const capitalised = key.slice(0, 1).toUpperCase() + key.slice(1);
  const [getter, test] = [`get${capitalised}`, `is${capitalised}`];
  const isOfMaps = key in Map.prototype;
  return (state, context) => {
    const given = holderOf(state, context);
    if (given === null || given === undefined) return undefined;
    const holder = (!isOfMaps && types.isMap(given) ? plain(given) : given) as Context;
    const value =
      typeof holder === 'object' && key in holder
        ? holder[key]
        : holder[getter] || holder[test] || undefined;
    if (argumentsOf && value === undefined) checkMacroExists(holder, key);
    if (typeof value !== 'function') return settled(value);
    return settled(value.apply(holder || context, argumentsOf?.(state, context) ?? []));
  };
}
