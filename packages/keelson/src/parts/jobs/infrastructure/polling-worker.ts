import { setImmediate as nextTurn } from 'node:timers/promises';
import { inject, injectable, optional } from 'inversify';
import { Config, Logger } from '../../../index.js';
import { JobQueue, type ClaimedJob } from '../application/job-queue.js';
import { JobWorker } from '../application/job-worker.js';
import { Alarm } from './alarm.js';
import { DueNames } from './due-names.js';
import { JobObserver } from './job-observer.js';
import { JobRegistry } from './job-registry.js';
import { JobRunner, type Outcome } from './job-runner.js';
import { Scheduler } from './scheduler.js';

/** One loop that keeps `jobs.concurrency` jobs running, on either engine. */
@injectable()
export class PollingWorker extends JobWorker {
  /** From the claim until the outcome is recorded. */
  readonly #held = new Map<ClaimedJob, AbortController>();
  readonly #outcomes: Outcome[] = [];
  readonly #due = new DueNames();
  readonly #alarm = new Alarm();
  readonly #pollMilliseconds: number;
  #polledAt = -Infinity;
  #isStopping = false;
  #isOutOfTime = false;
  #isFailing = false;
  #loop: Promise<void> | undefined;

  constructor(
    private readonly queue: JobQueue,
    private readonly registry: JobRegistry,
    private readonly runner: JobRunner,
    private readonly scheduler: Scheduler,
    private readonly config: Config,
    private readonly logger: Logger,
    @inject(JobObserver) @optional() private readonly observer?: JobObserver,
  ) {
    super();
    this.#pollMilliseconds = config.get('jobs.pollSeconds') * 1000;
  }

  async start(): Promise<void> {
    const names = (await this.registry.all()).map(({ name }) => name);
    await this.observer?.workerStarting();
    this.#loop ??= this.#work(names);
  }

  async stop(milliseconds: number): Promise<void> {
    this.#isStopping = true;
    this.#alarm.ring();
    const timer = setTimeout(() => this.#interrupt(), milliseconds);
    await this.#loop;
    clearTimeout(timer);
  }

  async #work(names: readonly string[]): Promise<void> {
    const renewal = setInterval(
      () => void this.#renew(),
      this.config.get('jobs.lostAfterSeconds') * 200,
    );
    while (!this.#isStopping || this.#held.size > 0) {
      await this.#attempt(async () => {
        await this.#recordOutcomes();
        if (!this.#isStopping) await this.#takeJobs(names);
      });
      if (this.#isStopping && this.#held.size === 0) break;
      await this.#alarm.wait(this.#pollMilliseconds);
      // SQLite answers at once, so without this no request would be served until the queue is empty.
      await nextTurn();
    }
    clearInterval(renewal);
  }

  async #recordOutcomes(): Promise<void> {
    const outcomes = [...this.#outcomes];
    await this.runner.record(outcomes);
    for (const { claimed } of this.#outcomes.splice(0, outcomes.length)) this.#held.delete(claimed);
  }

  async #takeJobs(names: readonly string[]): Promise<void> {
    if (this.#due.isEmpty || performance.now() - this.#polledAt >= this.#pollMilliseconds) {
      this.#polledAt = performance.now();
      await this.scheduler.fireDue();
      this.#due.replace(await this.queue.due(names));
    }
    while (!this.#isStopping) {
      const free = this.config.get('jobs.concurrency') - this.#held.size;
      const due = free > 0 && this.#due.take();
      if (!due) return;
      const jobs = await this.queue.claim(due.name, free, due.priority);
      for (const job of jobs) void this.#run(job);
      if (jobs.length === free) this.#due.putBack(due);
      // The name may have jobs of a lower priority, which still come before another name's.
      else if (this.#due.hasOnlyBelow(due.priority)) return this.#pollAtOnce();
    }
  }

  #pollAtOnce(): void {
    this.#polledAt = -Infinity;
    this.#alarm.ring();
  }

  async #run(job: ClaimedJob): Promise<void> {
    const controller = new AbortController();
    this.#held.set(job, controller);
    // The answer to a claim may come that late.
    if (this.#isOutOfTime) this.#interrupt();
    this.#outcomes.push(await this.runner.run(job, controller));
    this.#alarm.ring();
  }

  async #renew(): Promise<void> {
    if (this.#held.size > 0) await this.#attempt(() => this.queue.renew([...this.#held.keys()]));
  }

  #interrupt(): void {
    this.#isOutOfTime = true;
    for (const controller of this.#held.values())
      controller.abort(new Error('A shutdown interrupted it (http.shutdownSeconds).'));
    this.#alarm.ring();
  }

  /** The worker outlives its database. An outage is logged when it begins and when it ends. */
  async #attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
      if (this.#isFailing) this.logger.info('The job queue works again.');
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing)
        this.logger.error('The job queue cannot be used. The worker keeps trying.', { error });
      this.#isFailing = true;
      // The claims run out by themselves, and another worker takes the jobs.
      if (this.#isOutOfTime) this.#held.clear();
    }
  }
}
