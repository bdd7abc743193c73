/** The time, as a port, so that a test can decide it. */
export abstract class Clock {
  abstract now(): Date;
}
