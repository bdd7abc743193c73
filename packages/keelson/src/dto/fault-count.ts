import { Refusal } from './refusal.js';

/** Stands for the rest of a list that was not converted. It is no error, and never reaches a handler. */
export const UNREAD = new Refusal('unread', '$property was not read');

/** Counts what validation is expected to refuse, so that conversion can stop where the report will. */
export class FaultCount {
  #left: number;

  constructor(bound: number) {
    this.#left = bound;
  }

  get isFull(): boolean {
    return this.#left <= 0;
  }

  add(): void {
    this.#left--;
  }
}
