import winston from 'winston';
import type Transport from 'winston-transport';
import { endsInTime } from '../values/ends-in-time.js';
import { messageOf } from '../values/is-error.js';
import { isPromise } from '../values/maybe-promise.js';
import { QueueLimit } from './queue-limit.js';

const CLOSE_MILLISECONDS = 3000;

/**
 * A winston transport with a queue of its own. In one winston logger, the slowest transport sets
 * the pace of all, and an error in one ends the process.
 */
export class AddedTransport {
  readonly #logger = winston.createLogger({ level: 'silly' });
  readonly #transport: Transport;
  readonly #name: string;
  readonly #queue: { record: object; size: number }[] = [];
  readonly #limit = new QueueLimit();
  #waiting = 0;
  #dropped = 0;
  #hasFailed = false;
  #sending: Promise<void> | undefined;

  constructor(
    transport: Transport,
    private readonly warn: (message: string) => void,
  ) {
    this.#name = `The log transport ${transport.constructor.name}`;
    // The logger gives the transport its levels, and adapts one that was written for winston 2.
    this.#logger.on('error', (error) => this.#fail(error)).add(transport);
    this.#transport = this.#logger.transports[0] ?? transport;
    this.#catchFailuresOfLog();
  }

  add(record: object, size: number): void {
    if (this.#waiting > this.#limit.characters) {
      if (this.#dropped++ === 0) this.warn(`${this.#name} is too slow; lines for it are dropped.`);
      return;
    }
    // A transport's format may change the record.
    this.#queue.push({ record: { ...record }, size });
    this.#waiting += size;
    this.#sending ??= this.#send();
  }

  /** Resolves when the transport has every line and has finished, or has had its time. */
  async close(): Promise<void> {
    if (!(await endsInTime(this.#finish(), CLOSE_MILLISECONDS)))
      this.warn(`${this.#name} did not finish in time, and may lack the last lines.`);
  }

  async #finish(): Promise<void> {
    await this.#sending;
    try {
      await new Promise((resolve) => this.#transport.once('error', resolve).end(resolve));
      this.#logger.close();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** One line at a time: given several, a transport reports them as written before they are. */
  async #send(): Promise<void> {
    while (this.#queue.length > 0) {
      for (const { record, size } of this.#queue.splice(0)) {
        const write = new Promise((resolve) => this.#transport.write(record, resolve));
        await this.#limit.during(write).catch((error: unknown) => this.#fail(error));
        this.#waiting -= size;
      }
    }
    if (this.#dropped > 0) this.warn(`${this.#name} has missed ${this.#dropped} lines.`);
    this.#dropped = 0;
    this.#sending = undefined;
  }

  /** A stream that has seen an error takes no more lines, so it is not shown any. */
  #catchFailuresOfLog(): void {
    const log = this.#transport.log?.bind(this.#transport);
    if (!log) return;
    this.#transport.log = (info: unknown, next: () => void) => {
      let isDone = false;
      const done = (error?: unknown): void => {
        if (error) this.#fail(error);
        if (!isDone) next();
        isDone = true;
      };
      try {
        const result: unknown = log(info, done);
        if (isPromise(result)) result.then(undefined, done);
      } catch (error) {
        done(error);
      }
    };
  }

  #fail(error: unknown): void {
    if (!this.#hasFailed)
      this.warn(`${this.#name} failed, and may lack lines. ${messageOf(error)}`);
    this.#hasFailed = true;
  }
}
