/** The database is away, or too slow. Nothing was stored, unless this is an `OutcomeUnknown`. */
export class DatabaseUnavailable extends Error {
  constructor(cause: unknown) {
    super('The database is not available. Try again shortly.', { cause });
  }
}
