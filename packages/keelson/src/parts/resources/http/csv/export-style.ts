import { types } from 'node:util';
import { Formats } from '../../../../locale/formats.js';
import type { Locale } from '../../../../locale/locale.js';
import { isRecord } from '../../../../values/is-record.js';
import { choicesOf, type CsvColumn } from './columns.js';
import { writeText } from './text-cells.js';

const TIMES = ['datetime', 'createdAt', 'updatedAt'];
const DECIMAL = /^-?\d+(?:\.\d+)?$/;

/** How an export writes its headings and values. */
export interface ExportStyle {
  readonly delimiter: string;
  /** A reference is written by its record's name. */
  readonly usesNames: boolean;
  heading(column: CsvColumn): string;
  writerFor(column: CsvColumn): (value: unknown) => string;
}

/** For programs: the fields' names, and values as JSON has them. */
export const PLAIN_STYLE: ExportStyle = {
  delimiter: ',',
  usesNames: false,
  heading: ({ path }) => path,
  writerFor: () => plainCell,
};

/** For a person: labels, names, their own time zone, and the marks that their Excel expects. */
export function personalStyle(locale: Locale): ExportStyle {
  const { numbers, timeZone } = locale.formats;
  // Excel reads ISO 8601 in every language, and an import can read it without guessing.
  const times = new Formats(undefined, timeZone);
  return {
    delimiter: numbers.decimalMark === ',' ? ';' : ',',
    usesNames: true,
    heading: ({ label, kind }) =>
      writeText(TIMES.includes(kind) ? `${label} (${timeZone})` : label),
    writerFor(column) {
      const labels = new Map(
        column.kind === 'enum' ? choicesOf(column).map(({ value, label }) => [value, label]) : [],
      );
      const isDistinct = new Set(labels.values()).size === labels.size;
      return (value) => {
        if (types.isDate(value)) return times.typedTime(value);
        if (typeof value === 'boolean') return value ? locale.t('Yes') : locale.t('No');
        const isNumber =
          typeof value === 'number' || (column.kind === 'decimal' && typeof value === 'string');
        if (isNumber && DECIMAL.test(String(value))) return numbers.typed(String(value));
        return plainCell((isDistinct && labels.get(value as string)) || value);
      };
    },
  };
}

function plainCell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (types.isDate(value)) return value.toISOString();
  if (typeof value === 'string') return writeText(value);
  // A file is listed by its name.
  if (isRecord(value) && typeof value.name === 'string') return writeText(value.name);
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}
