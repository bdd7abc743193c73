import { injectable } from 'inversify';
import { BackgroundTask, Logger } from '../../../index.js';
import { Migrator } from './migrator.js';
import { describePending } from './pending-migrations.js';

/** For a server that does not migrate at its start. It says what is missing before a request finds out. */
@injectable()
export class ReportPendingMigrations extends BackgroundTask {
  #reporting: Promise<void> | undefined;

  constructor(
    private readonly migrator: Migrator,
    private readonly logger: Logger,
  ) {
    super();
  }

  start(): void {
    this.#reporting = this.#report();
  }

  async stop(): Promise<void> {
    await this.#reporting;
  }

  async #report(): Promise<void> {
    try {
      const pending = await describePending(this.migrator);
      if (pending) this.logger.warn(pending);
    } catch (error) {
      this.logger.warn('The migrations could not be checked.', { error });
    }
  }
}
