import type { CompiledQuery } from 'kysely';
import { isSelect, selectsFromTable } from '../../query-effects.js';
import { isPlainRead } from './is-plain-read.js';

/** A read that takes longer than this has no place in a batch. */
export const SLOW_MILLISECONDS = 25;
/** A slow statement stays out of batches for this many times as long as it took. */
const PAUSE_FACTOR = 40;
const LONGEST_PAUSE_MILLISECONDS = 10_000;
/** How far one measurement moves the estimate. */
const SMOOTHING = 0.25;

/** The text of a select, and what its runs have shown about its speed. */
export class Statement {
  readonly isPlain: boolean;
  /** For how many milliseconds one run leaves this process with nothing to do. */
  cost = 0;
  #pausedUntil = 0;

  constructor(readonly sql: string) {
    this.isPlain = isSelect(sql) && isPlainRead(sql);
  }

  /** Raw SQL may write, and a very long text is rare and would be costly to remember. */
  static mayDescribe({ query, sql }: CompiledQuery): boolean {
    return selectsFromTable(query) && sql.length <= 10_000;
  }

  get isPaused(): boolean {
    return this.#pausedUntil !== 0 && performance.now() < this.#pausedUntil;
  }

  record(waitedMilliseconds: number): void {
    this.cost += (Math.min(waitedMilliseconds, SLOW_MILLISECONDS) - this.cost) * SMOOTHING;
    if (waitedMilliseconds > SLOW_MILLISECONDS) this.pause(waitedMilliseconds);
  }

  pause(tookMilliseconds = SLOW_MILLISECONDS): void {
    const pause = Math.min(tookMilliseconds * PAUSE_FACTOR, LONGEST_PAUSE_MILLISECONDS);
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + pause);
  }
}
