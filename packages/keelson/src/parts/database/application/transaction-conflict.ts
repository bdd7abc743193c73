import { DatabaseUnavailable } from './database-unavailable.js';

/** Another transaction was in the way, as in a deadlock. Nothing was stored, and a retry may succeed. */
export class TransactionConflict extends DatabaseUnavailable {
  override readonly message =
    'Another change to the same data was in the way, and nothing was stored. Try again.';

  constructor(
    cause: unknown,
    /** PostgreSQL's SQLSTATE. */
    readonly code: string,
  ) {
    super(cause);
  }
}
