import { Clock } from '../../app/src/domain/clock.js';

/** Time stands still until a test moves it. */
export class FixedClock extends Clock {
  constructor(private time = new Date('2025-03-01T12:00:00Z')) {
    super();
  }

  now() {
    return this.time;
  }

  advance(minutes: number) {
    this.time = new Date(this.time.getTime() + minutes * 60_000);
  }
}
