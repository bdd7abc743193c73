import { createRequire } from 'node:module';
import { malformed, tooDeep, tooManyKeys, type Limits } from './limits.js';

const require = createRequire(import.meta.url);

/** `__proto__`, or an escape that may spell part of it. */
const MAYBE_PROTO = /__proto__|\\u00[5-7]/;

export function parseJson(text: string, limits: Limits): unknown {
  checkShape(text, limits);
  try {
    return JSON.parse(text, MAYBE_PROTO.test(text) ? dropProto : undefined);
  } catch {
    if (text.trim() === '') return {};
    throwFirstError(text);
  }
}

/** Counts levels and keys in the text, so that a refusal costs no parse. */
function checkShape(text: string, limits: Limits): void {
  const outerKeys: number[] = [];
  let keys = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      while (++index < text.length && text[index] !== '"') if (text[index] === '\\') index++;
    } else if (character === ':') {
      if (++keys > limits.keys) throw tooManyKeys(limits);
    } else if (character === '{' || character === '[') {
      if (outerKeys.push(keys) > limits.depth) throw tooDeep(limits);
      keys = 0;
    } else if (character === '}' || character === ']') {
      keys = outerKeys.pop() ?? 0;
    }
  }
}

/** As an own key it is harmless here, but not in the next Object.assign or deep merge. */
function dropProto(key: string, value: unknown): unknown {
  return key === '__proto__' ? undefined : value;
}

/** V8's own message quotes the body, which may hold a password, and often has no position. */
function throwFirstError(text: string): never {
  // Loaded on the first broken body, which keeps it out of the start-up time.
  const { visit } = require('jsonc-parser') as typeof import('jsonc-parser');
  const onError = (_: unknown, offset: number): never => {
    throw malformed(`The body is not valid JSON at position ${offset}.`);
  };
  visit(text, { onError }, { disallowComments: true });
  throw malformed('The body is not valid JSON.');
}
