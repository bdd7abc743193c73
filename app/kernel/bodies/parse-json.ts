import { createRequire } from 'node:module';
import { malformed, tooDeep, tooManyKeys, type Limits } from './limits.js';

const require = createRequire(import.meta.url);

export function parseJson(text: string, limits: Limits): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (text.trim() === '') return {};
    throwFirstError(text, limits);
  }
  if (typeof value === 'object' && value !== null) checkShape(value, limits.depth, limits);
  return value;
}

function checkShape(value: object, levels: number, limits: Limits): void {
  if (levels === 0) throw tooDeep(limits);
  const isList = Array.isArray(value);
  // As an own key it is harmless here, but not in the next Object.assign or deep merge.
  if (!isList && Object.hasOwn(value, '__proto__')) Reflect.deleteProperty(value, '__proto__');

  const items: unknown[] = isList ? value : Object.values(value);
  if (!isList && items.length > limits.keys) throw tooManyKeys(limits);
  for (const item of items) {
    if (typeof item === 'object' && item !== null) checkShape(item, levels - 1, limits);
  }
}

/** V8's own message quotes the body, which may hold a password, and often has no position. */
function throwFirstError(text: string, limits: Limits): never {
  // Loaded on the first broken body, which keeps it out of the start-up time.
  const { visit } = require('jsonc-parser') as typeof import('jsonc-parser');
  let depth = 0;
  const enter = (): void => {
    if (++depth > limits.depth) throw tooDeep(limits);
  };
  const leave = (): number => depth--;
  const onError = (_: unknown, offset: number): never => {
    throw malformed(`The body is not valid JSON at position ${offset}.`);
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
    { disallowComments: true },
  );
  throw malformed('The body is not valid JSON.');
}
