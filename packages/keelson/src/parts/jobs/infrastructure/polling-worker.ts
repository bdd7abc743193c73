import { setImmediate as nextTurn } from 'node:timers/promises';
import { inject, injectable, optional } from 'inversify';
import { Config, Logger } from '../../../index.js';
import { JobQueue, type ClaimedJob } from '../application/job-queue.js';
import { JobWorker } from '../application/job-worker.js';
import type { Job } from '../application/job.js';
import { Alarm } from './alarm.js';
import { DueNames } from './due-names.js';
import { JobObserver } from './job-observer.js';
import { JobRegistry } from './job-registry.js';
import { JobRunner, type Outcome } from './job-runner.js';
import { Quarantine } from './quarantine.js';
import { QueueWatch } from './queue-watch.js';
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
  readonly #quarantine: Quarantine;
  readonly #watch: QueueWatch;
  #jobs = new Map<string, Job<unknown>>();
  #polledAt = -Infinity;
  #hasClaimedSincePoll = false;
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
    this.#quarantine = new Quarantine(config.get('jobs.lostAfterSeconds') * 1000);
    this.#watch = new QueueWatch(queue, logger, config.get('jobs.backlogSeconds'));
  }

  async start(): Promise<void> {
    this.#jobs = new Map((await this.registry.all()).map((job) => [job.name, job]));
    await this.observer?.workerStarting();
    this.#loop ??= this.#work();
  }

  async stop(milliseconds: number): Promise<void> {
    this.#isStopping = true;
    this.#alarm.ring();
    const timer = setTimeout(() => this.#interrupt(), milliseconds);
    await this.#loop;
    clearTimeout(timer);
  }

  async #work(): Promise<void> {
    const renewal = setInterval(
      () => void this.#renew(),
      this.config.get('jobs.lostAfterSeconds') * 200,
    );
    while (!this.#isStopping || this.#held.size > 0) {
      await this.#attempt(async () => {
        await this.#recordOutcomes();
        if (this.#isStopping) return this.#handBackWaiting();
        await this.#poll();
        await this.#startIsolated();
        await this.#takeJobs();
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
    for (const { claimed } of this.#outcomes.splice(0, outcomes.length)) {
      this.#held.delete(claimed);
      this.#quarantine.ended(claimed);
    }
  }

  async #poll(): Promise<void> {
    if (!this.#due.isEmpty && performance.now() - this.#polledAt < this.#pollMilliseconds) return;
    this.#polledAt = performance.now();
    this.#hasClaimedSincePoll = false;
    await this.scheduler.fireDue();
    await this.#watch.checkIfDue();
    this.#due.replace(await this.queue.due([...this.#jobs.keys()]));
  }

  async #takeJobs(): Promise<void> {
    while (!this.#isStopping && !this.#quarantine.holdsBackOthers && this.#freeSlots > 0) {
      const due = this.#due.take();
      if (!due) return;
      const limit = this.#slotsFor(due.name);
      if (limit === 0) continue;

      const jobs = await this.queue.claim(due.name, limit, due.priority);
      this.#hasClaimedSincePoll ||= jobs.length > 0;
      for (const job of jobs) this.#accept(job);
      if (jobs.length === limit) this.#due.putBack(due);
      else if (this.#hasClaimedSincePoll && this.#due.hasOnlyBelow(due.priority)) {
        // The name may have jobs of a lower priority, which still come before another name's.
        this.#polledAt = -Infinity;
        return this.#alarm.ring();
      }
    }
  }

  get #freeSlots(): number {
    return this.config.get('jobs.concurrency') - this.#held.size + this.#quarantine.size;
  }

  /** Schedules that hang pile up by themselves, so together they leave one slot to the other jobs. */
  #slotsFor(name: string): number {
    const isScheduled = (each: string): boolean => Boolean(this.#jobs.get(each)?.schedule);
    if (!isScheduled(name)) return this.#freeSlots;
    const share = Math.max(this.config.get('jobs.concurrency') - 1, 1);
    const taken = [...this.#held.keys()].filter((job) => isScheduled(job.name)).length;
    return Math.max(Math.min(this.#freeSlots, share - taken), 0);
  }

  #accept(job: ClaimedJob): void {
    this.#held.set(job, new AbortController());
    if (!job.wasLost || this.#quarantine.admit(job, this.#isLastTry(job))) void this.#run(job);
    else this.#alarm.ring();
  }

  async #startIsolated(): Promise<void> {
    const job = this.#quarantine.next(this.#held.size - this.#quarantine.size);
    if (!job || this.#freeSlots <= 0) return;
    if (this.#isLastTry(job)) await this.queue.markLastTry(job);
    this.#quarantine.isolate(job);
    void this.#run(job);
  }

  #handBackWaiting(): void {
    for (const job of this.#quarantine.drain()) {
      this.#held.get(job)?.abort(new Error('A shutdown came before its turn.'));
      void this.#run(job);
    }
  }

  #isLastTry({ name, attempt }: ClaimedJob): boolean {
    return attempt >= (this.#jobs.get(name)?.attempts ?? 1);
  }

  async #run(job: ClaimedJob): Promise<void> {
    // The answer to a claim may come that late.
    if (this.#isOutOfTime) this.#interrupt();
    this.#outcomes.push(await this.runner.run(job, this.#held.get(job)));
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
