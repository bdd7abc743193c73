import type { TestAppOptions } from 'keelson';
import { Job, JobQueue, Jobs, type JobContext } from 'keelson/jobs';
import { startApp } from '../../../../../test/support/start-app.js';

/** A job that notes its payloads, and then does what the test gives it. */
export class Probe extends Job<unknown> {
  readonly name: string = 'test:probe';
  readonly payloads: unknown[] = [];

  constructor(
    private readonly work: (payload: any, context: JobContext) => unknown = () => {},
    fields: Partial<Job<unknown>> = {},
  ) {
    super();
    Object.assign(this, fields);
  }

  async run(payload: unknown, context: JobContext) {
    this.payloads.push(payload);
    await this.work(payload, context);
  }
}

/** The application with these jobs in place of its own. */
export async function startJobs(bound: Job<unknown>[], { override, config }: TestAppOptions = {}) {
  const app = await startApp({
    config,
    override(container) {
      container.unbind(Job);
      for (const job of bound) container.bind(Job).toConstantValue(job);
      return override?.(container);
    },
  });
  return Object.assign(app, { jobs: app.container.get(Jobs), queue: app.container.get(JobQueue) });
}
