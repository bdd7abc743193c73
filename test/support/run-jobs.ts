import type { TestApp } from '#kernel';
import { JobQueue, JobRegistry, JobRunner, Scheduler } from 'keelson/jobs';

/**
 * Runs the jobs that are due, one by one, with those that they enqueue, and gives their names. It
 * rejects with the first error of a job. `afterSeconds` skips so much of each delay and retry's wait.
 */
export async function runJobs({ container }: TestApp, { afterSeconds = 0 } = {}) {
  const [queue, runner] = [container.get(JobQueue), container.get(JobRunner)];
  const names = (await container.get(JobRegistry).all()).map(({ name }) => name);
  await queue.bringForward(afterSeconds);
  await container.get(Scheduler).fireDue();

  const ran: string[] = [];
  for (;;) {
    const [name] = await queue.dueAmong(names);
    if (!name) return ran;
    for (const job of await queue.claim(name, 1)) {
      const outcome = await runner.run(job);
      await runner.record([outcome]);
      if (outcome.result !== 'done') throw outcome.error;
      ran.push(name);
    }
  }
}
