import { StartupError, type Config } from '../../../index.js';

const RANGES = [
  ['jobs.concurrency', 1, 1000],
  ['jobs.pollSeconds', 0.01, 60],
  ['jobs.backlogSeconds', 0.1, 2_592_000],
  // pg-boss takes no less.
  ['jobs.lostAfterSeconds', 10, 86_400],
] as const;

export function checkJobSettings(config: Config): void {
  for (const [key, least, most] of RANGES) {
    const value = config.get(key);
    if (value < least || value > most)
      throw new StartupError(
        `The setting "${key}" is ${value}. Give a number from ${least} to ${most}.`,
      );
  }
}
