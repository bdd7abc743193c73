// What would put a value into the wrong field, or lose it, without any rule noticing.

import type { FieldError } from '../../../../index.js';
import { phrase } from '../../../../values/phrases.js';
import type { CsvColumn } from './columns.js';
import { lineError } from './csv-errors.js';
import type { Header } from './find-header.js';
import type { Line } from './parse-lines.js';

const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt(?:summe|ergebnis)?):?$/i;

/** `unknown` are the headings that name no field and have values below them. */
export function checkHeader(
  { line: { number }, headings }: Header,
  columns: readonly CsvColumn[],
  unknown: readonly string[],
): FieldError[] {
  const read = headings.flatMap(({ column }) => (column?.field ? column : []));
  const absent = columns.filter((column) => column.field && !read.includes(column));
  const lists = new Set([undefined, ...read.map(({ list }) => list)]);
  const names = absent.map(({ label }) => label).join(', ');

  const repeated = [...new Set(read.filter((column, index) => read.indexOf(column) < index))];
  const missing = absent.filter(({ field, list }) => field?.isRequired && lists.has(list));
  // Beside every field's column, another is only an extra. Otherwise it may be meant for one that is absent.
  const doubtful = absent.length > 0 ? unknown : [];
  return [
    ...repeated.map(({ label: name, path }) =>
      lineError(
        number,
        'repeated_column',
        phrase('The column “{name}” is there twice. Delete one.', { name }),
        path,
      ),
    ),
    ...missing.map(({ label: name, path }) =>
      lineError(
        number,
        'missing_column',
        phrase('The column “{name}” is missing.', { name }),
        path,
      ),
    ),
    ...doubtful.map((name) =>
      lineError(
        number,
        'unknown_column',
        phrase('There is no field “{name}”. Delete its column, or name it one of these: {names}.', {
          name,
          names,
        }),
        name,
      ),
    ),
  ];
}

export function flawOfLine(
  { number, cells }: Line,
  { headings, delimiter }: Header,
  { mayBeTotal = false, isUnended = false },
): FieldError | undefined {
  const isFilled = (cell: string): boolean => cell.trim() !== '';
  if (cells.some((cell, index) => isFilled(cell) && !headings[index]?.text))
    return lineError(
      number,
      'too_many_cells',
      phrase(
        'This line has a value where no column is named. If a value holds the sign “{delimiter}”, put it in quotes.',
        { delimiter: delimiter === '\t' ? '⇥' : delimiter },
      ),
    );
  // Elsewhere a short line is Excel's, which leaves out the blanks at a line's end.
  if (isUnended && cells.length <= headings.findLastIndex(({ text }) => text !== ''))
    return lineError(
      number,
      'too_few_cells',
      phrase('The file ends in the middle of this line. It may have been cut off.'),
    );

  const swallowsLines = (cell: string, index: number): boolean =>
    headings[index]?.column?.kind === 'string' &&
    !cell.startsWith("'") &&
    /[\r\n]/.test(cell) &&
    cell.split(delimiter).length >= Math.max(2, headings.length);
  if (cells.some(swallowsLines))
    return lineError(
      number,
      'unclosed_quote',
      phrase('A quote opens here and is not closed, or the file is cut off.'),
    );

  const [first = '', ...rest] = cells.filter(isFilled);
  if (mayBeTotal && TOTAL.test(first.trim()) && rest.every((cell) => !/\p{L}{4}/u.test(cell)))
    return lineError(
      number,
      'total_line',
      phrase('This line looks like a total. Delete it, or move it up if it is a record.'),
    );
  return undefined;
}
