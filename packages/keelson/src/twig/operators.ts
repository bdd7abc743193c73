import { types } from 'node:util';
import type { Engine } from './engine.js';
import {
  compare,
  entriesOf,
  isCollection,
  isEmpty,
  isTrue,
  plain,
  textOf,
  valuesOf,
} from './values.js';

/** The lower, the tighter it binds. `+` is 6, `*` is 5 and `in` is 8. */
const PRECEDENCE: Record<string, number> = { '**': 4, '..': 7 };
const ORDER = ['<', '<=', '>', '>='];
const NUMERIC = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const ARITHMETIC = ['+', '-', '*', '/', '//', '%', '**'];

/** twig.js takes a list for its length, markup for an object, and any object without keys for empty. */
export function correctOperators({ expression: { operator }, lib, tests }: Engine): void {
  lib.boolval = isTrue;

  const corrected: Record<string, (a: unknown, b: unknown) => unknown> = {
    '==': areEqual,
    '!=': (a, b) => !areEqual(a, b),
    '<=>': compare,
    in: isIn,
    'not in': (a, b) => !isIn(a, b),
  };

  const { lookup, parse } = operator;
  operator.lookup = (name, token) => {
    lookup(name, token);
    token.precidence = PRECEDENCE[name] ?? token.precidence;
    if (name === '**') token.associativity = 'rightToLeft';
    return token;
  };
  operator.parse = (name, stack) => {
    const own = corrected[name];
    if (own) stack.push(own(...(stack.splice(-2) as [unknown, unknown])));
    else if (name === 'not' || name === ':') parse(name, stack);
    else parse(name, Object.assign(stack, operandsOn(stack, name)));
  };

  Object.assign(tests, {
    empty: isEmpty,
    iterable: isCollection,
    none: (value: unknown) => (value ?? null) === null,
    odd: (value: unknown) => Math.abs(Number(value) % 2) === 1,
  });
}

function operandsOn(stack: unknown[], name: string): Record<number, unknown> {
  const pair = stack.slice(-2);
  const [a, b] = (ORDER.includes(name) ? (asNumbers(pair.map(plain)) ?? pair) : pair).map(
    (value) =>
      ARITHMETIC.includes(name) && (typeof value === 'boolean' || !value)
        ? Number(value ?? 0)
        : plain(value),
  );
  if (b === 0 && ['/', '//', '%'].includes(name)) throw new Error('Division by zero.');
  return { [stack.length - 2]: a, [stack.length - 1]: b };
}

/** As in PHP, two texts that are both numbers are compared as numbers. Every decimal field is such a text. */
function asNumbers(pair: unknown[]): number[] | undefined {
  return pair.every((each) => typeof each === 'string' && NUMERIC.test(each))
    ? pair.map(Number)
    : undefined;
}

function areEqual(left: unknown, right: unknown): boolean {
  const [a, b] = [plain(left), plain(right)];
  if (a === b) return true;
  const numbers = asNumbers([a, b]);
  // Long ids that differ would round to one number.
  if (numbers?.every((each) => Math.abs(each) < 2 ** 46)) return numbers[0] === numbers[1];
  if (types.isDate(a) && types.isDate(b)) return a.getTime() === b.getTime();
  if (isCollection(a) && isCollection(b)) {
    const [own, others] = [entriesOf(a), new Map(entriesOf(b))];
    return (
      own.length === others.size &&
      own.every(([key, item]) => others.has(key) && areEqual(item, others.get(key)))
    );
  }
  const [x, y] = [a, b].map((value) => (Array.isArray(value) ? value.length : value));
  // As in PHP, null equals whatever is false.
  if ((x ?? null) === null || (y ?? null) === null) return !x && !y;
  // oxlint-disable-next-line eqeqeq -- Twig's == converts
  return x === '' || y === '' ? x === false || y === false : x == y;
}

function isIn(needle: unknown, haystack: unknown): boolean {
  if (isCollection(haystack)) return valuesOf(haystack).some((item) => areEqual(needle, item));
  const text = plain(haystack);
  return typeof text === 'string' && (needle ?? null) !== null && text.includes(textOf(needle));
}
