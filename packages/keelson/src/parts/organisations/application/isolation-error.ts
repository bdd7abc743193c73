/** A query was refused before it ran, because it could not be kept to one organisation. */
export class IsolationError extends Error {
  override readonly name = 'IsolationError';
}
