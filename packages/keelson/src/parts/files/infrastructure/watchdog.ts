/** Aborts a transfer that makes no progress. A limit on its whole time would cut large files off. */
export class Watchdog {
  readonly #controller = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #reject: ((error: Error) => void) | undefined;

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

  /** It does not rely on the signal: with `redirect: 'error'`, fetch loses that in a garbage collection. */
  async waitFor<T>(work: Promise<T>): Promise<T> {
    this.restart();
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#reject = reject;
        work.then(resolve, reject);
      });
    } finally {
      this.stop();
    }
  }

  #bite(): void {
    const error = new Error(`The store was silent for ${this.seconds} s (files.timeoutSeconds).`);
    this.#reject?.(error);
    this.#controller.abort(error);
  }
}
