import { injectable } from 'inversify';
import { BackgroundTask, Config, Logger } from '../../../index.js';
import { DatabaseClock } from '../../database/application/database-clock.js';
import { contentName, isKey, markerName, PENDING_FOLDER } from './file-keys.js';
import { FileLedger } from './file-ledger.js';
import { FileStore } from './file-store.js';

const MINUTE_MILLISECONDS = 60_000;
const EVERY_MINUTES = 10;
const AT_ONCE = 500;

/**
 * Removes what a crash or an outage has left in the store. It looks only at files with a marker and at
 * those that the database lists as deleted, so an empty or an older database costs no other file.
 */
@injectable()
export class FileSweeper extends BackgroundTask {
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #isStopping = false;

  constructor(
    private readonly store: FileStore,
    private readonly ledger: FileLedger,
    private readonly clock: DatabaseClock,
    private readonly config: Config,
    private readonly logger: Logger,
  ) {
    super();
  }

  start(): void {
    // A test sweeps when it says so.
    if (this.config.scratchDirectory) return;
    const run = (): void => {
      this.#running ??= this.#sweepAndLog().finally(() => (this.#running = undefined));
    };
    this.#timer = setInterval(run, EVERY_MINUTES * MINUTE_MILLISECONDS).unref();
    run();
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    clearInterval(this.#timer);
    await this.#running;
  }

  /** Gives the number of files that it removed. An upload that takes longer than `afterMinutes` fails. */
  async sweep(afterMinutes = this.config.get('files.sweepAfterMinutes')): Promise<number> {
    return (await this.#purgeDeleted()) + (await this.#settlePending(afterMinutes));
  }

  async #purgeDeleted(): Promise<number> {
    let removed = 0;
    for (let keys: string[]; (keys = await this.ledger.dueForPurge(AT_ONCE)).length > 0;)
      for (const key of keys) {
        if (this.#isStopping) return removed;
        // An abandoned one was counted when it was given up.
        if ((await this.ledger.stateOf(key)) === 'deleted') removed++;
        await this.store.remove(contentName(key));
        await this.ledger.forget(key);
      }
    return removed;
  }

  async #settlePending(afterMinutes: number): Promise<number> {
    const latest = this.clock.now().getTime() - afterMinutes * MINUTE_MILLISECONDS;
    let removed = 0;
    for (const { name: key, writtenAt } of await this.store.list(PENDING_FOLDER)) {
      if (this.#isStopping) break;
      if (!isKey(key) || (afterMinutes > 0 && writtenAt.getTime() > latest)) continue;
      await this.ledger.abandon(key);
      if ((await this.ledger.stateOf(key)) === 'abandoned') {
        await this.store.remove(contentName(key));
        removed++;
      }
      await this.store.remove(markerName(key));
    }
    return removed;
  }

  async #sweepAndLog(): Promise<void> {
    try {
      const removed = await this.sweep();
      if (removed > 0) this.logger.info('Swept the file store', { removed });
    } catch (error) {
      this.logger.warn(
        `The file store could not be swept. The next try is in ${EVERY_MINUTES} minutes.`,
        { error },
      );
    }
  }
}
