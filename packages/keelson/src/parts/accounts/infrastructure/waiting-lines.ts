import { setTimeout as sleep } from 'node:timers/promises';
import { TooManySignIns } from '../../domain/accounts/account-errors.js';

const POLL_MILLISECONDS = 50;
const PATIENCE_MILLISECONDS = 30_000;

/** Lets callers wait for room, in a line for each key. Only the first of a line keeps asking. */
export class WaitingLines {
  readonly #lastOf = new Map<string, Promise<unknown>>();

  async wait(key: string, tryToEnter: () => Promise<boolean>): Promise<void> {
    if (!this.#lastOf.has(key) && (await tryToEnter())) return;

    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    const turn = Promise.allSettled([this.#lastOf.get(key)]).then(async () => {
      for (; performance.now() < deadline; await sleep(POLL_MILLISECONDS))
        if (await tryToEnter()) return;
      throw new TooManySignIns();
    });
    this.#lastOf.set(key, turn);
    try {
      await turn;
    } finally {
      if (this.#lastOf.get(key) === turn) this.#lastOf.delete(key);
    }
  }
}
