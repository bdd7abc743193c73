import { injectable } from 'inversify';
import { Command, type CommandInput } from '../../../index.js';
import { JobQueue } from '../application/job-queue.js';
import { chooseFailedJobs } from './choose-failed-jobs.js';

@injectable()
export class DiscardJobsCommand extends Command {
  readonly name = 'jobs:discard';
  readonly description = 'Delete a failed job, with its payload';
  override readonly usage = '[ID]';
  override readonly options = {
    all: { type: 'boolean', description: 'Every failed job' },
  } as const;

  constructor(private readonly queue: JobQueue) {
    super();
  }

  async run(input: CommandInput): Promise<void> {
    const jobs = await chooseFailedJobs(this.queue, input);
    await this.queue.discard(jobs);
    input.print(`Deleted: ${jobs.length}`);
  }
}
