import type { DueName } from '../application/job-queue.js';

/** The names that have work. Those of one priority take turns, so that a backlog of one holds up no other. */
export class DueNames {
  #line: DueName[] = [];

  get isEmpty(): boolean {
    return this.#line.length === 0;
  }

  hasOnlyBelow(priority: number): boolean {
    return !this.isEmpty && this.#line.every((due) => due.priority < priority);
  }

  /** A name that was waiting keeps its place. */
  replace(due: readonly DueName[]): void {
    const placeOf = ({ name }: DueName): number => {
      const place = this.#line.findIndex((each) => each.name === name);
      return place < 0 ? this.#line.length : place;
    };
    this.#line = due.toSorted((a, b) => placeOf(a) - placeOf(b));
  }

  /** Takes the next name out of the line. */
  take(): DueName | undefined {
    const highest = Math.max(...this.#line.map(({ priority }) => priority));
    const index = this.#line.findIndex(({ priority }) => priority === highest);
    return this.#line.splice(index, 1)[0];
  }

  putBack(due: DueName): void {
    this.#line.push(due);
  }
}
