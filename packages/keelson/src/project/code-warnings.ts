import type { Mistakes } from './startup-error.js';

/** Warnings about the application's own code. Under `app.strict`, those found during the start stop it. */
export class CodeWarnings {
  readonly #messages = new Set<string>();
  #log: ((message: string) => void) | undefined;

  add(message: string): void {
    if (!this.#messages.has(message)) this.#log?.(message);
    this.#messages.add(message);
  }

  /** Ends the start. A later warning, about a class that only a request has reached, is logged. */
  conclude(isStrict: boolean, mistakes: Mistakes, log: (message: string) => void): void {
    for (const message of this.#messages) {
      if (isStrict) mistakes.add(`${message}\nThis stops the start because app.strict is on.`);
      else log(message);
    }
    this.#log = log;
  }
}
