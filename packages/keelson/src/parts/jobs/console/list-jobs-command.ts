import { injectable } from 'inversify';
import { Command, formatTable, type CommandInput } from '../../../index.js';
import { JobQueue } from '../application/job-queue.js';

@injectable()
export class ListJobsCommand extends Command {
  readonly name = 'jobs:list';
  readonly description = 'List the jobs that wait, run or have failed';
  override readonly options = {
    failed: { type: 'boolean', description: 'Only those that have failed for good' },
    json: { type: 'boolean', description: 'Print JSON' },
  } as const;

  constructor(private readonly queue: JobQueue) {
    super();
  }

  async run({ options, print }: CommandInput): Promise<void> {
    const jobs = await this.queue.list({ failedOnly: options.failed === true });
    if (options.json) return print(JSON.stringify(jobs, undefined, 2));
    if (jobs.length === 0)
      return print(options.failed ? 'No job has failed.' : 'The queue is empty.');
    const rows = jobs.map((job) => [
      job.id,
      job.name,
      job.state,
      String(job.attempts),
      job.error ?? '',
    ]);
    print(formatTable([['ID', 'NAME', 'STATE', 'ATTEMPTS', 'ERROR'], ...rows]));
  }
}
