import { AbortedTransactionError } from 'kysely';
import { DatabaseUnavailable } from '../../application/database-unavailable.js';

/** The error for going on with a transaction that `failure` has ended. An outage stays an outage. */
export function aborted(failure: unknown): Error {
  return failure instanceof DatabaseUnavailable
    ? failure
    : new AbortedTransactionError({ cause: failure });
}
