import { Container, injectable } from 'inversify';
import { StartupCheck, StartupError } from '../../../index.js';
import { Job } from '../application/job.js';
import type { JobClass } from '../application/jobs.js';
import { jobMistakes } from './job-mistakes.js';

/** The bound jobs. They are fetched late and not injected, since a job may itself need `Jobs`. */
@injectable()
export class JobRegistry extends StartupCheck {
  #loading: Promise<Job<unknown>[]> | undefined;

  constructor(private readonly container: Container) {
    super();
  }

  all(): Promise<Job<unknown>[]> {
    return (this.#loading ??= this.#load());
  }

  async check(): Promise<void> {
    await this.all();
  }

  async instanceOf(type: JobClass): Promise<Job<unknown>> {
    if (typeof type !== 'function')
      throw new TypeError("enqueue() takes a job's class, not its name or an instance.");
    const jobs = (await this.all()).filter((job) => job instanceof type);
    // A test may have bound a subclass in its place.
    const job = jobs.length === 1 ? jobs[0] : jobs.find((each) => each.constructor === type);
    if (job) return job;
    throw new Error(
      `The job ${type.name} is not bound, so nothing would run it. In app/dependencies.ts, add container.bind(Job).to(${type.name}).`,
    );
  }

  async #load(): Promise<Job<unknown>[]> {
    const jobs = await this.container.getAllAsync<Job<unknown>>(Job);
    const mistakes = jobMistakes(jobs);
    if (mistakes.length > 0) throw new StartupError(mistakes.join('\n'));
    return jobs;
  }
}
