/** A mistake that stops the start. Its message names the thing, its place and the fix. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}

/** Gathers mistakes, so that one failed start reports all of them. */
export class Mistakes {
  readonly #messages = new Set<string>();

  add(message: string): void {
    this.#messages.add(message);
  }

  /** Runs a check. A StartupError from it is recorded, after `place` if given. */
  check<T>(work: () => T, place?: string): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof StartupError)) throw error;
      this.add(place ? `${place}: ${error.message}` : error.message);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.#messages.size > 0) throw new StartupError([...this.#messages].join('\n\n'));
  }
}
