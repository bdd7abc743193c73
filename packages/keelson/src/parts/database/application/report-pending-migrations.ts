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
    this.#reporting = describePending(this.migrator).then(
      (pending) => void (pending && this.logger.warn(pending)),
      (error: unknown) => this.logger.warn('The migrations could not be checked.', { error }),
    );
  }

  async stop(): Promise<void> {
    await this.#reporting;
  }
}
