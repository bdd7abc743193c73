import { CompiledQuery } from 'kysely';
import type { Connection } from '../connection.js';
import { Scope } from './scope.js';

/** The savepoints of one transaction. They are a stack, while nested calls may run side by side. */
export class Savepoints {
  readonly #stack: Scope[] = [];
  #count = 0;

  constructor(private readonly connection: Connection) {}

  get areAllClosed(): boolean {
    return this.#stack.every((scope) => scope.state !== 'open' || scope.isUndone);
  }

  noteUseBy(user: Scope): void {
    for (const scope of this.#stack) scope.isInterleaved ||= !user.lineage.includes(scope);
  }

  async open(outer: Scope): Promise<Scope> {
    const scope = new Scope(`nested_${++this.#count}`, outer);
    await this.#execute(`savepoint ${scope.savepoint}`);
    this.#stack.push(scope);
    return scope;
  }

  /** Takes back a scope's writes. Gives false if that would take another branch's too. */
  async undo(scope: Scope): Promise<boolean> {
    if (scope.isInterleaved) return !scope.hasWritten;
    await this.#execute(`rollback to ${scope.savepoint}`);
    this.#stack.length = this.#stack.indexOf(scope) + 1;
    return true;
  }

  /** Releasing a savepoint releases all later ones, so each waits until those have ended. */
  async releaseEnded(): Promise<void> {
    const firstEnded = this.#stack.findLastIndex(({ state }) => state === 'open') + 1;
    const [oldest] = this.#stack.splice(firstEnded);
    if (oldest) await this.#execute(`release ${oldest.savepoint}`);
  }

  async #execute(sql: string): Promise<void> {
    await this.connection.executeQuery(CompiledQuery.raw(sql));
  }
}
