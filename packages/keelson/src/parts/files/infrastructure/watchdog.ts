/** Aborts a transfer that makes no progress. A limit on its whole time would cut large files off. */
export class Watchdog {
  readonly #controller = new AbortController();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly seconds: number) {}

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Gives the store its full time from now on. */
  restart(): void {
    this.stop();
    if (this.seconds > 0) this.#timer = setTimeout(() => this.#bite(), this.seconds * 1000);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  async waitFor<T>(work: Promise<T>): Promise<T> {
    this.restart();
    try {
      return await work;
    } finally {
      this.stop();
    }
  }

  #bite(): void {
    this.#controller.abort(
      new Error(`The store was silent for ${this.seconds} s (files.timeoutSeconds).`),
    );
  }
}
