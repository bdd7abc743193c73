/** The time by which kept answers expire. The wiring puts the project's `Clock` behind it. */
export abstract class DatabaseClock {
  abstract now(): Date;
}
