import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MILLISECONDS = 50;
const PATIENCE_MILLISECONDS = 30_000;

/** Lets callers wait for room, in a line for each key. Only the first of a line keeps asking. */
export abstract class WaitingLines {
  /** Thrown at a caller who has waited too long. */
  protected abstract readonly TooMany: new () => Error;
  readonly #lastOf = new Map<string, Promise<unknown>>();

  async wait(key: string, tryToEnter: () => Promise<boolean>): Promise<void> {
    if (!this.#lastOf.has(key) && (await tryToEnter())) return;

    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    const turn = Promise.allSettled([this.#lastOf.get(key)]).then(async () => {
      for (; performance.now() < deadline; await sleep(POLL_MILLISECONDS))
        if (await tryToEnter()) return;
      throw new this.TooMany();
    });
    this.#lastOf.set(key, turn);
    try {
      await turn;
    } finally {
      if (this.#lastOf.get(key) === turn) this.#lastOf.delete(key);
    }
  }
}
