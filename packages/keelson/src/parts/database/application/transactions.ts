/** Makes a use case atomic. Every repository that `work` calls takes part by itself. */
export abstract class Transactions {
  /**
   * Commits if `work` resolves and rolls back if it throws. A nested call joins the outer one, and
   * takes back only its own writes if it throws.
   */
  abstract run<T>(work: () => Promise<T>): Promise<T>;
}
