// An entry's changes as templates/audit/changes.twig shows them.

import { types } from 'node:util';
import type { Response } from '../../../../index.js';
import { isRecord } from '../../../../values/is-record.js';
import { MASK } from '../../../../values/secrets.js';
import { PLAIN_ACTIONS, type HistoryEntry } from '../../application/history.js';
import type { RecordDescription } from '../../application/repository.js';
import { capitalised, wordsOf } from '../../application/words.js';
import type { RecordLinks } from './record-links.js';
import { rowDifferences } from './row-differences.js';
import type { Link } from './visible-source.js';

/** A value, with the way to show it. A reference gets its link later. */
interface Shown {
  readonly kind: string;
  readonly value: unknown;
  readonly words?: string;
  readonly table?: string;
  link?: Link;
}

interface FieldChange {
  /** Such as `lines.price`. */
  readonly field: string;
  readonly words: string;
  readonly from: Shown | undefined;
  readonly to: Shown | undefined;
}

/** The change of one field, or those of one row. */
interface Line extends Pick<FieldChange, 'field' | 'words'> {
  readonly row?: { readonly place: number; readonly action: string };
  readonly values: readonly FieldChange[];
  /** A use case has recorded it, and it is none of the record's fields. */
  readonly isNote: boolean;
}

type Described = Pick<RecordDescription, 'references' | 'kinds'> | undefined;

/** An old value need not fit what its field holds today. */
const SHAPES: Readonly<Record<string, RegExp>> = {
  integer: /^-?\d+$/,
  decimal: /^-?\d+\.\d+$/,
  date: /^\d{4}-\d\d-\d\d$/,
  enum: /./,
  reference: /^\d+$/,
};

/** Adds `lines` and `actionWords` to each entry. References are named as far as the user may see them. */
export async function withChangeLines<Entry extends HistoryEntry>(
  entries: readonly Entry[],
  descriptionOf: (entry: Entry) => Described,
  { links, response }: { links: RecordLinks; response: Response },
): Promise<(Entry & { actionWords: string; lines: Line[] })[]> {
  const shown = entries.map((entry) => ({
    ...entry,
    actionWords: inWords(entry.action),
    lines: linesOf(entry, descriptionOf(entry)),
  }));
  const references = shown
    .flatMap(({ lines }) => lines.flatMap(({ values }) => values))
    .flatMap(({ from, to }) => [from, to].flatMap((each) => (each?.table ? each : [])));
  for (const table of new Set(references.map((each) => each.table!))) {
    const own = references.filter((each) => each.table === table);
    const ids = [...new Set(own.map(({ value }) => Number(value)))];
    const found = await (await links.sourceFor(response, table)).linksTo(ids);
    for (const each of own) each.link = found[Number(each.value)];
  }
  return shown;
}

export function inWords(name: string, options?: { isReference: boolean }): string {
  return capitalised(wordsOf(name, options));
}

function linesOf({ action, changes }: HistoryEntry, description: Described): Line[] {
  return Object.entries(changes).flatMap(([field, { from, to }]): Line[] => {
    const isNote =
      description?.kinds !== undefined &&
      !PLAIN_ACTIONS.includes(action) &&
      !Object.hasOwn(description.kinds, field);
    const lists = [from ?? [], to ?? []];
    if (!lists.every((list) => Array.isArray(list) && list.every(isRecord))) {
      const change = fieldChange(field, from, to, description);
      return [{ field, words: change.words, isNote, values: [change] }];
    }
    const [before = [], after = []] = lists as Record<string, unknown>[][];
    return rowDifferences(before, after).map(({ place, from: old, to: next }) => ({
      field,
      words: inWords(field),
      isNote,
      row: { place, action: old && next ? 'changed' : next ? 'added' : 'deleted' },
      values: Object.keys({ ...old, ...next })
        .filter((key) => JSON.stringify(old?.[key] ?? null) !== JSON.stringify(next?.[key] ?? null))
        .map((key) => fieldChange(`${field}.${key}`, old?.[key], next?.[key], description)),
    }));
  });
}

function fieldChange(
  field: string,
  from: unknown,
  to: unknown,
  description: Described,
): FieldChange {
  const kind = Object.hasOwn(description?.kinds ?? {}, field)
    ? description?.kinds?.[field]
    : undefined;
  const table = kind === 'reference' ? description?.references[field] : undefined;
  return {
    field,
    words: inWords(field, { isReference: kind === 'reference' }),
    from: shownAs(from, kind, table),
    to: shownAs(to, kind, table),
  };
}

function shownAs(value: unknown, kind = '', table?: string): Shown | undefined {
  if (value === null || value === undefined || value === '') return undefined;
  if (value === MASK) return { kind: 'secret', value };
  if (kind === 'file' && isRecord(value)) return shownAs(value.name);
  if (types.isDate(value)) return { kind: 'datetime', value };
  if (typeof value === 'boolean') return { kind: 'boolean', value };
  if (Array.isArray(value) && !value.some(isRecord)) return shownAs(value.join(', '));
  if (typeof value !== 'string' && typeof value !== 'number')
    return { kind: 'string', value: JSON.stringify(value) };
  const text = String(value);
  if (!SHAPES[kind]?.test(text)) return { kind: 'string', value: text };
  // As the generator labels an enum's values.
  return { kind, value, table, words: capitalised(text.replaceAll('_', ' ')) };
}
