/** One thing that must work for the application to take requests. Add one with one more binding. */
export abstract class ReadinessCheck {
  abstract readonly name: string;

  /** Throws, or returns false, if it does not work. */
  abstract check(): Promise<boolean | void> | boolean | void;
}
