import type { Named, NameQuery, RecordDescription } from './repository.js';

/** Who asks, as a request's attributes name them. */
export interface Actors {
  readonly user?: unknown;
  readonly member?: unknown;
}

/** Gives other resources the names of one table's records. Add one with one more binding. */
export abstract class RecordSource<User = unknown> {
  abstract readonly description: RecordDescription;
  /** It is asked only on behalf of a user. */
  abstract readonly isGuarded: boolean;
  /** The request attribute that its methods take for the user. An organisation's source takes `member`. */
  readonly actor: 'user' | 'member' = 'user';

  /** Those that the user may see. */
  abstract names(query: NameQuery, user: User): Promise<Named[]>;
}
