import { injectable, multiInject, optional } from 'inversify';
import { Command, type CommandInput } from '../../../index.js';
import { JobQueue } from '../application/job-queue.js';
import { Job } from '../application/job.js';
import { chooseFailedJobs } from './choose-failed-jobs.js';

@injectable()
export class DiscardJobsCommand extends Command {
  readonly name = 'jobs:discard';
  readonly description = 'Delete a failed job, with its payload';
  override readonly usage = '[ID]';
  override readonly options = {
    all: { type: 'boolean', description: 'Every failed job' },
  } as const;

  constructor(
    private readonly queue: JobQueue,
    @multiInject(Job) @optional() private readonly bound: Job<unknown>[] = [],
  ) {
    super();
  }

  async run(input: CommandInput): Promise<void> {
    const jobs = await chooseFailedJobs(this.queue, input);
    for (const job of this.bound) {
      const ids = jobs.filter(({ name }) => name === job.name).map(({ id }) => id);
      if (ids.length > 0) await job.discarded?.(ids);
    }
    await this.queue.discard(jobs);
    input.print(`Deleted: ${jobs.length}`);
  }
}
