import type { Paged } from './repository.js';

/** By field, its value before and after. */
export type Changes = Readonly<Record<string, { readonly from: unknown; readonly to: unknown }>>;

/** One thing that was done to a record. */
export interface HistoryEntry {
  readonly at: Date;
  readonly userId: number | null;
  /** As it was then. */
  readonly userEmail: string | null;
  /** The name of the job or of the command that did it. */
  readonly job: string | null;
  readonly command: string | null;
  readonly requestId: string | null;
  /** `added`, `changed`, `deleted`, or a word of the project's own. */
  readonly action: string;
  readonly changes: Changes;
}

/** A page of a record's entries, newest first. */
export interface History<Entity> extends Paged<HistoryEntry> {
  /** As it is, or as it was when it was deleted. */
  readonly record: Entity;
}

/** The actions that a repository records by itself. */
export const PLAIN_ACTIONS: readonly string[] = ['added', 'changed', 'deleted'];
