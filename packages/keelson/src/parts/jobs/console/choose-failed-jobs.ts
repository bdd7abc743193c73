import { CommandError, type CommandInput } from '../../../index.js';
import type { JobQueue, ListedJob } from '../application/job-queue.js';

/** The failed job with the given id, or under `--all` every one. */
export async function chooseFailedJobs(
  queue: JobQueue,
  { args: [id], options }: CommandInput,
): Promise<ListedJob[]> {
  if ((id !== undefined) === (options.all === true))
    throw new CommandError("Give either a job's id or --all.");
  const failed = await queue.list({ failedOnly: true });
  if (id === undefined) return failed;

  const job = failed.find((each) => each.id === id.trim().toLowerCase());
  if (!job) throw new CommandError(`No failed job has the id "${id}". See "jobs:list --failed".`);
  return [job];
}
