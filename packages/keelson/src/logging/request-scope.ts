import { AsyncLocalStorage } from 'node:async_hooks';
import type { LogEntry } from './log-entry.js';

/** What the log knows about the request that is being served. */
export interface RequestScope {
  readonly id: string;
  /** Lines below the log level, kept in case the request fails. */
  held?: LogEntry[];
}

export const requestScope = new AsyncLocalStorage<RequestScope | undefined>();
