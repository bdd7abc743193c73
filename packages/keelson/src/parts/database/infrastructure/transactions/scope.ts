/** One call of `run`: the whole transaction, or the savepoint of a nested call. */
export class Scope {
  state: 'open' | 'kept' | 'undone' = 'open';
  hasWritten = false;
  /** Another branch has used the connection since the savepoint, which can no longer be returned to. */
  isInterleaved = false;
  /** This scope and those around it. */
  readonly lineage: readonly Scope[];

  constructor(
    readonly savepoint: string,
    outer?: Scope,
  ) {
    this.lineage = [this, ...(outer?.lineage ?? [])];
  }

  get isUndone(): boolean {
    return this.lineage.some(({ state }) => state === 'undone');
  }
}
