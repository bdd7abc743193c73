export class DatabaseUnavailable extends Error {
  constructor(cause: unknown) {
    super('The database is not available. Try again shortly.', { cause });
  }
}
