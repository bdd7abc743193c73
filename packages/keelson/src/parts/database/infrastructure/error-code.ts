/** PostgreSQL's SQLSTATE, SQLite's result name, or Node's code. Empty if there is none. */
export function errorCode(error: unknown): string {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : '';
}

/** An error, and each cause behind it. */
export function causesOf(error: unknown): unknown[] {
  const chain = new Set([error]);
  for (const link of chain)
    if (typeof link === 'object' && link !== null && 'cause' in link) chain.add(link.cause);
  return [...chain];
}
