/** Gives a check that a tag or term of twig.js still has the `parse` that it has now. */
export function unchangedIn(handlers: Record<string, object>): (type: string) => boolean {
  const parseOf = (type: string): unknown => Reflect.get(handlers[type] ?? {}, 'parse');
  const known = new Map(Object.keys(handlers).map((type) => [type, parseOf(type)]));
  return (type) => parseOf(type) === known.get(type);
}
