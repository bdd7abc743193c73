export interface NewJob {
  readonly name: string;
  /** As JSON. A job without a payload has none. */
  readonly payload: string | undefined;
  readonly requestId: string | undefined;
  /** What a JobObserver has noted of the work that enqueued it. */
  readonly origin?: string;
  readonly delaySeconds: number;
  readonly priority?: number;
  readonly attempts: number;
}

/** One try of a job. A worker that has lost it to another can no longer put it off or fail it. */
export interface ClaimedJob extends Pick<NewJob, 'name' | 'payload' | 'requestId' | 'origin'> {
  readonly id: string;
  readonly attempt: number;
  /** The try before this one ended with its worker's death. */
  readonly wasLost?: boolean;
}

export interface ListedJob {
  readonly id: string;
  readonly name: string;
  readonly state: 'waiting' | 'running' | 'failed';
  /** The tries that have begun. */
  readonly attempts: number;
  /** Of the last try that failed. */
  readonly error: string | null;
}

export interface JobCount extends Pick<ListedJob, 'name' | 'state'> {
  readonly count: number;
}

export type LostJob = Pick<ClaimedJob, 'id' | 'name' | 'attempt'>;

/** The jobs of one name that are due, and that no worker has taken. */
export interface Backlog {
  readonly name: string;
  readonly count: number;
  /** How long the oldest has been due. */
  readonly seconds: number;
}

export interface DueName {
  readonly name: string;
  /** The highest among its jobs that are due. */
  readonly priority: number;
}

/** Where jobs are kept until they are done. Use cases ask for `Jobs`. */
export abstract class JobQueue {
  /** Joins the caller's transaction, and gives the job's id. */
  abstract add(job: NewJob): Promise<string>;

  /** Those of the names that have a job to run now, the most urgent first. */
  abstract dueAmong(names: readonly string[]): Promise<string[]>;
  /** Takes the jobs with the highest priority first, and then the oldest. */
  abstract claim(name: string, limit: number, minPriority?: number): Promise<ClaimedJob[]>;
  /** Keeps claims alive, which otherwise end after `jobs.lostAfterSeconds`. */
  abstract renew(jobs: readonly ClaimedJob[]): Promise<void>;
  /** Deletes the jobs, with their payloads. */
  abstract complete(jobs: readonly ClaimedJob[]): Promise<void>;
  abstract postpone(job: ClaimedJob, error: string, seconds: number): Promise<void>;
  abstract fail(job: ClaimedJob, error: string): Promise<void>;

  /** Oldest first. */
  abstract list(filter?: { readonly failedOnly?: boolean }): Promise<ListedJob[]>;
  abstract count(): Promise<JobCount[]>;
  /** Gives failed jobs one more try. */
  abstract retry(jobs: readonly ListedJob[]): Promise<void>;
  abstract discard(jobs: readonly ListedJob[]): Promise<void>;
  /** Shortens every job's wait, for a test that will not sit it out. */
  abstract bringForward(seconds: number): Promise<void>;

  // The methods below have defaults, so that a queue which lacks them goes on working.

  /** `dueAmong`, with priorities. */
  async due(names: readonly string[]): Promise<DueName[]> {
    return (await this.dueAmong(names)).map((name) => ({ name, priority: 0 }));
  }

  /** If this try is lost too, the job has failed for good. After any other, it is taken back. */
  async markLastTry(_job: ClaimedJob): Promise<void> {}

  /** Gives the jobs whose last try was lost, each to one caller. */
  async takeCrashed(): Promise<LostJob[]> {
    return [];
  }

  async backlog(): Promise<Backlog[]> {
    return [];
  }

  /** Whether a job of this name is running, due, or waiting for another try. */
  async isBusy(_name: string): Promise<boolean> {
    return false;
  }
}
