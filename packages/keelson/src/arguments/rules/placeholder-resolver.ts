import { notFound } from '../../errors/not-found.js';
import { readBoolean, readNumber } from '../../values/scalars.js';
import { scalarOf } from '../scalar-of.js';
import type { ArgumentResolver, Parameter } from '../strategy.js';

type Read = (text: string) => unknown;

const READERS: Record<ReturnType<typeof scalarOf> & string, Read> = {
  string: (text) => text,
  number: (text) => (text === text.trim() ? readNumber(text) : undefined),
  boolean: (text) => (text === text.trim() ? readBoolean(text) : undefined),
  bigint: (text) => (/^-?\d{1,100}$/.test(text) ? BigInt(text) : undefined),
};

/** Resolves a placeholder as its declared type. A value that `read` refuses names nothing, so it is 404. */
export function placeholderResolver(
  parameter: Parameter,
  read: Read = READERS[scalarOf(parameter) ?? 'string'],
): ArgumentResolver {
  const { name, hasDefault, nullable } = parameter;
  const absent = nullable && !hasDefault ? null : undefined;
  return (request) => {
    const text = request.params[name];
    if (text === undefined) return absent;
    const value = read(text);
    if (value === undefined) throw notFound();
    return value;
  };
}
