const built = new Map<string, unknown>();

/** One of Intl's objects, which are slow to build. A language that Intl lacks gets English. */
export function cachedIntl<T>(
  type: new (languages: string[], options: never) => T,
  language: string,
  options: object | undefined,
): T {
  const key = `${type.name} ${language} ${JSON.stringify(options)}`;
  if (!built.has(key)) built.set(key, new type([language, 'en'], options as never));
  return built.get(key) as T;
}
