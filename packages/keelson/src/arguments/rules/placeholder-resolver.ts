import { notFound } from '../../errors/not-found.js';
import type { ArgumentResolver, Parameter } from '../strategy.js';

/** Resolves a placeholder through `read`. A value that `read` refuses names nothing, so it is 404. */
export function placeholderResolver(
  { name, hasDefault, nullable }: Parameter,
  read: (text: string) => unknown,
): ArgumentResolver {
  const absent = nullable && !hasDefault ? null : undefined;
  return (request) => {
    const text = request.params[name];
    if (text === undefined) return absent;
    const value = read(text);
    if (value === undefined) throw notFound();
    return value;
  };
}
