/** Thrown by a job that another try would not help. It fails at once. */
export class PermanentFailure extends Error {
  override readonly name = 'PermanentFailure';
}
