import type { Named, NameQuery, RecordDescription } from './repository.js';

/** Gives other resources the names of one table's records. Add one with one more binding. */
export abstract class RecordSource<User = unknown> {
  abstract readonly description: RecordDescription;
  /** It is asked only on behalf of a user. */
  abstract readonly isGuarded: boolean;

  /** Those that the user may see. */
  abstract names(query: NameQuery, user: User): Promise<Named[]>;
}
