import type { DomainEvent } from '../../database/application/domain-events.js';
import type { Paged, Paging } from '../../database/application/paging.js';
import type { HistoryEntry } from '../../resources/application/history.js';
import type { ListQuery } from '../../resources/application/repository.js';

/** Who did what to which thing, and when. */
export interface AuditEntry extends HistoryEntry {
  readonly id: number;
  readonly subject: string;
  readonly subjectId: string;
  /** As it was then. */
  readonly subjectName: string | null;
  readonly organisationId: number | null;
}

/** The record of who did what. Entries are added and pruned, and never changed. */
export abstract class AuditTrail {
  /**
   * Adds an entry in the current transaction, with the time, the actor, the request's id and the
   * organisation. Values whose fields are named like secrets are masked. Fields that have not changed
   * are left out, and if that leaves none of those given, so is the entry.
   */
  abstract record(event: DomainEvent): Promise<void>;

  /** The entries of one thing, newest first. Those of an organisation are found only within it. */
  abstract history(
    subject: string,
    subjectId: number | string,
    paging: Paging,
  ): Promise<Paged<AuditEntry>>;

  /**
   * The current organisation's entries, newest first. Outside one it is all entries, where those of
   * organisations come without their values and names.
   */
  abstract list(query: ListQuery): Promise<Paged<AuditEntry>>;

  /** The subjects and the actions that `list` has. */
  abstract kinds(): Promise<{ subjects: string[]; actions: string[] }>;

  /** Deletes the entries from before a time, and adds one that says so. Within an organisation, only its own. */
  abstract prune(before: Date): Promise<number>;
}
