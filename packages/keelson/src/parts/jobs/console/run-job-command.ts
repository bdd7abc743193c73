import { injectable, multiInject, optional } from 'inversify';
import { Command, CommandError, type CommandInput } from '../../../index.js';
import { firingOf } from '../application/firing-of.js';
import { JobQueue } from '../application/job-queue.js';
import { Job } from '../application/job.js';

@injectable()
export class RunJobCommand extends Command {
  readonly name = 'jobs:run';
  readonly description = 'Queue a scheduled job now, without waiting for its time';
  override readonly usage = 'NAME';
  override readonly unlessTaken: boolean = true;

  constructor(
    private readonly queue: JobQueue,
    @multiInject(Job) @optional() private readonly bound: Job<unknown>[] = [],
  ) {
    super();
  }

  async run({ args: [name = ''], print }: CommandInput): Promise<void> {
    // Any other job may need a payload.
    const scheduled = this.bound.filter(({ schedule }) => schedule);
    const job = scheduled.find((each) => each.name === name.trim());
    if (!job) {
      const names = scheduled.map((each) => each.name).join(', ');
      throw new CommandError(`No scheduled job is named "${name}". There are: ${names || 'none'}.`);
    }
    if (await this.queue.isBusy(job.name))
      throw new CommandError(`${job.name} is waiting or running already. See "jobs:list".`);
    await this.queue.add(firingOf(job));
    print(`Queued ${job.name}. A running server, or "jobs:work", takes it.`);
  }
}
