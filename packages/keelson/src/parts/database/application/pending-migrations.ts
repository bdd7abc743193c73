import type { Migrator } from './migrator.js';

/** Names the migrations that this code needs and the database lacks. Undefined if there are none. */
export async function describePending(migrator: Migrator): Promise<string | undefined> {
  const names = (await migrator.status())
    .filter(({ state, isDraft }) => state === 'pending' && !isDraft)
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  return `The application is not ready until "migrate" has applied: ${names.join(', ')}.`;
}
