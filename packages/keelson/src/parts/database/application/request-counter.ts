/** The requests of one caller in one period. */
export interface RequestCount {
  readonly count: number;
  readonly endsAt: Date;
}

/** Counts requests across all instances. */
export abstract class RequestCounter {
  /** Counts one. A period of this length begins with the first request after the last period's end. */
  abstract count(key: string, seconds: number): Promise<RequestCount>;
}
