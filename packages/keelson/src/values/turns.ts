/** Lets one caller at a time go on, in the order of arrival. */
export class Turns {
  readonly #waiting = new Set<() => void>();
  #isTaken = false;

  /** Those who have the turn or wait for it. */
  get callers(): number {
    return Number(this.#isTaken) + this.#waiting.size;
  }

  /** Gives false if the turn has not come in time. After true, call `pass`. */
  take(milliseconds = Infinity): Promise<boolean> {
    if (!this.#isTaken) return Promise.resolve((this.#isTaken = true));
    return new Promise((resolve) => {
      const settle = (hasTurn = true): void => {
        this.#waiting.delete(settle);
        clearTimeout(timer);
        resolve(hasTurn);
      };
      const timer =
        milliseconds === Infinity
          ? undefined
          : setTimeout(() => settle(false), Math.max(milliseconds, 0));
      this.#waiting.add(settle);
    });
  }

  pass(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#isTaken = false;
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    await this.take();
    try {
      return await work();
    } finally {
      this.pass();
    }
  }
}
