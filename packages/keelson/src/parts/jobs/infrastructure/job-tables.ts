import type { Generated } from 'kysely';

/** Times are milliseconds since 1970. */
export interface QueuedJobRow {
  id: string;
  name: string;
  payload: string | null;
  request_id: string | null;
  origin: string | null;
  state: 'waiting' | 'running' | 'failed';
  attempts: number;
  attempt_limit: number;
  /** When a waiting job may run, or a running one counts as lost. */
  due_at: number;
  error: string | null;
}

export interface JobScheduleRow {
  name: string;
  /** The expression and the zone that it last fired under. */
  rule: string;
  /** Or when it was first seen. */
  fired_at: number;
}

declare module '../../database/infrastructure/tables.js' {
  interface Tables {
    /** On SQLite only. */
    queued_jobs: QueuedJobRow & { priority: Generated<number> };
    job_schedules: JobScheduleRow;
  }
}
