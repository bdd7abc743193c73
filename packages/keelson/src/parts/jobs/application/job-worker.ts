/** Runs queued jobs, and fires schedules. */
export abstract class JobWorker {
  abstract start(): Promise<void>;
  /** Takes no more jobs, waits so long for those that run, and hands back the rest. */
  abstract stop(milliseconds: number): Promise<void>;
}
