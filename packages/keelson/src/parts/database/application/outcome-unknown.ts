import { DatabaseUnavailable } from './database-unavailable.js';

/** The database was told to commit, and its answer never came. Repeating the work may do it twice. */
export class OutcomeUnknown extends DatabaseUnavailable {
  override readonly message =
    'The outcome is unknown: the database did not confirm the change, and may have stored it. Check before you send it again.';
}
