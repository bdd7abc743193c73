/** The characters that may wait for an output that works, and for one that has stalled. */
const MAX_BURST = 64_000_000;
const MAX_STALLED = 4_000_000;
/** The clock would also count the time in which the process is busy and the output cannot work. */
const STALL_TICKS = 4;
const TICK_MILLISECONDS = 250;

/** How much may wait for an output. A burst says nothing about its speed; a second over one write does. */
export class QueueLimit {
  #ticks = 0;

  get characters(): number {
    return this.#ticks < STALL_TICKS ? MAX_BURST : MAX_STALLED;
  }

  /** Awaits one write of the output. */
  async during(write: Promise<unknown>): Promise<void> {
    const ticker = setInterval(() => this.#ticks++, TICK_MILLISECONDS).unref();
    try {
      await write;
    } finally {
      clearInterval(ticker);
      this.#ticks = 0;
    }
  }
}
