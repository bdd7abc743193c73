export type Limit =
  'signInByAccount' | 'signInByAddress' | 'registrationByAccount' | 'registrationByAddress';

/** Counts attempts, across all instances. */
export abstract class AttemptLimiter {
  /** Counts one, and throws TooManyAttempts if that is one too many. */
  abstract count(limit: Limit, subject: string): Promise<void>;
  /** Takes one back. */
  abstract refund(limit: Limit, subject: string): Promise<void>;
  abstract reset(limit: Limit, subject: string): Promise<void>;
}
