import type { Statement } from './statement.js';

export type Row = Record<string, unknown>;
export type Values = (string | Buffer | null)[];

/** One caller's select, while it waits for a batch. */
export class Read {
  #resolve: ((answer: Row[] | undefined | Promise<never>) => void) | undefined;

  constructor(
    readonly statement: Statement,
    readonly values: Values,
    readonly request: object | undefined,
    resolve: (answer: Row[] | undefined | Promise<never>) => void,
  ) {
    this.#resolve = resolve;
  }

  /** Without rows, the caller sends the read alone. Only the first answer counts. */
  settle(rows?: Row[]): void {
    this.#resolve?.(rows);
    // V8 puts a busy server's batches into the old generation, where they would keep the rows alive.
    this.#resolve = undefined;
  }

  fail(error: Error): void {
    this.#resolve?.(Promise.reject(error));
  }
}
