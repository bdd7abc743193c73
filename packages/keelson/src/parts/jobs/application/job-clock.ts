/** The time by which schedules fire and mail is dated. The wiring puts the project's `Clock` behind it. */
export abstract class JobClock {
  abstract now(): Date;
}
