import { injectable } from 'inversify';
import { Command, Config, Logger } from '../../../index.js';
import { JobWorker } from '../application/job-worker.js';

@injectable()
export class WorkCommand extends Command {
  readonly name = 'jobs:work';
  readonly description = 'Run jobs and schedules until SIGTERM, without serving requests';

  constructor(
    private readonly worker: JobWorker,
    private readonly config: Config,
    private readonly logger: Logger,
  ) {
    super();
  }

  async run(): Promise<void> {
    // The listeners stay, since Ctrl-C under npm arrives twice.
    const signal = new Promise<string>((resolve) =>
      process.on('SIGTERM', resolve).on('SIGINT', resolve),
    );
    await this.worker.start();
    this.logger.info('Working jobs');
    this.logger.info(`Stopping on ${await signal}`);
    await this.worker.stop(this.config.get('http.shutdownSeconds') * 1000);
  }
}
