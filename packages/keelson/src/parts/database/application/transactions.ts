/** How a transaction meets others that run at the same time. Only the outermost `run` takes these. */
export interface TransactionOptions {
  /** By default the server's, which is read committed. SQLite is always serializable. */
  readonly isolation?: 'read committed' | 'repeatable read' | 'serializable';
  /** How often the work begins again after a deadlock or a serialization failure. None by default. */
  readonly retries?: number;
}

/** Makes a use case atomic. Every repository that `work` calls takes part by itself. */
export abstract class Transactions {
  /**
   * Commits if `work` resolves and rolls back if it throws. A nested call joins the outer one, and
   * takes back only its own writes if it throws.
   */
  abstract run<T>(work: () => Promise<T>, options?: TransactionOptions): Promise<T>;
}
