import { MASK } from '../../../values/secrets.js';
import type { Paged } from '../../database/application/paging.js';
import {
  PLAIN_ACTIONS,
  type Changes,
  type History,
  type HistoryEntry,
} from '../../resources/application/history.js';

/** One thing that was done to a record. */
export interface HistoryEntryJson {
  at: Date;
  /** Null if nobody was signed in. */
  userId: number | null;
  /** `added`, `changed`, `deleted`, or a word of the application's own. */
  action: string;
  /** By field, its value before and after. */
  changes: Record<string, { from: unknown; to: unknown }>;
  requestId: string | null;
  /** The name of the job that did it, if one did. */
  job?: string;
  /** The name of the command that did it, if one did. */
  command?: string;
}

/** A history as the API sends it. Its values go through the record's own presenter, so a private field stays private. */
export function presentHistory<Entity extends object>(
  { record, items, ...page }: History<Entity>,
  present: (record: Entity) => object,
): Paged<HistoryEntryJson> {
  const entryOf = (entry: HistoryEntry): HistoryEntryJson => ({
    at: entry.at,
    userId: entry.userId,
    action: entry.action,
    changes: publicChanges(entry, record, present),
    requestId: entry.requestId,
    job: entry.job ?? undefined,
    command: entry.command ?? undefined,
  });
  return { items: items.map(entryOf), ...page };
}

function publicChanges<Entity extends object>(
  { action, changes }: HistoryEntry,
  record: Entity,
  present: (record: Entity) => object,
): Changes {
  const isStored = (value: unknown): boolean => value !== null && value !== MASK;
  // A blank or masked value is kept from the presenter, which may not expect one.
  const [before, after] = (['from', 'to'] as const).map((end) => {
    const values = Object.entries(changes).map(([field, change]) => [field, change[end]] as const);
    const shown = present({
      ...record,
      ...Object.fromEntries(values.filter(([, value]) => isStored(value))),
    });
    return new Map(Object.entries(shown));
  });

  return Object.fromEntries(
    Object.entries(changes).flatMap(([field, { from, to }]) => {
      // What a use case has recorded beside the record's fields is meant to be read.
      if (!PLAIN_ACTIONS.includes(action) && !(field in record)) return [[field, { from, to }]];
      if (!before!.has(field) && !after!.has(field)) return [];
      const change = {
        from: isStored(from) ? (before!.get(field) ?? null) : from,
        to: isStored(to) ? (after!.get(field) ?? null) : to,
      };
      return [[field, change]];
    }),
  );
}
