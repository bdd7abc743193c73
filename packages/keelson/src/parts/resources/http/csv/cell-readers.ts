import { currentLocale } from '../../../../exchange/current-locale.js';
import type { MaybePromise } from '../../../../values/maybe-promise.js';
import { readBoolean } from '../../../../values/scalars.js';
import { tidyText } from '../../../forms/http/tidy.js';
import { fold } from '../../infrastructure/text-search.js';
import { choicesOf, type CsvColumn } from './columns.js';
import { BadCell } from './csv-errors.js';
import { DateCells, type DateOrder } from './date-cells.js';
import type { Heading } from './find-header.js';
import { NumberCells, SHORTENED } from './number-cells.js';
import type { ReferenceNames } from './reference-names.js';
import { readMarkedText, SHORTENED_NUMBER } from './text-cells.js';

/** Turns a column's cells into what JSON would have said. */
export interface CellReader {
  observe?(cell: string): void;
  /** Gives a value or a BadCell. The cell is tidied, and not blank. */
  read(cell: string): MaybePromise<unknown>;
}

export interface ReadingOptions {
  /** That of a time without an offset, unless its heading names one. */
  readonly timeZone: string;
  readonly dateOrder: DateOrder | undefined;
  namesOf(table: string): Promise<ReferenceNames>;
}

/** Excel saves a boolean in its own language. */
const BOOLEANS = new Map([
  ...'y t x ✓ ja j wahr oui vrai si verdadero vero waar'
    .split(' ')
    .map((word) => [word, true] as const),
  ...'n f nein falsch non faux falso nee onwaar'.split(' ').map((word) => [word, false] as const),
]);
/** How other programs keep Excel from taking `007` for a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;

const NO_BOOLEAN = new BadCell('isBoolean', '$property must be yes or no');

/** Undefined for a blank. */
export function readCell(reader: CellReader, cell: string): MaybePromise<unknown> {
  const marked = readMarkedText(cell);
  if (marked !== undefined) return reader === AS_TEXT ? marked : reader.read(marked);
  const text = tidyText(cell).replace(TEXT_FORMULA, '$1');
  return text === '' ? undefined : reader.read(text);
}

const AS_TEXT: CellReader = { read: (cell) => (SHORTENED_NUMBER.test(cell) ? SHORTENED : cell) };

export function readerFor(
  column: CsvColumn,
  heading: Heading,
  options: ReadingOptions,
): CellReader {
  const { kind, table } = column;
  if (table) return referenceReader(table, heading, options);
  if (['integer', 'decimal', 'number'].includes(kind)) return new NumberCells();
  if (kind === 'boolean') return booleanReader();
  if (kind === 'enum') return choiceReader(column);
  if (kind !== 'date' && kind !== 'datetime') return AS_TEXT;
  const dates = new DateCells(zoneNamed(heading.remark) ?? options.timeZone, options.dateOrder);
  return {
    observe: (cell) => dates.observe(cell),
    read: (cell) => (kind === 'date' ? dates.readDay(cell) : dates.readTime(cell)),
  };
}

function referenceReader(
  table: string,
  { isFieldName }: Heading,
  options: ReadingOptions,
): CellReader {
  return {
    read: (cell) =>
      isFieldName && /^\d+(?:[.,]00?)?$/.test(cell)
        ? Number.parseInt(cell)
        : options.namesOf(table).then((names) => names.idOf(cell)),
  };
}

function booleanReader(): CellReader {
  const locale = currentLocale();
  const words = new Map([
    ...BOOLEANS,
    [fold(locale.t('Yes')), true],
    [fold(locale.t('No')), false],
  ]);
  return {
    read: (cell) => words.get(fold(cell)) ?? readBoolean(cell.replace(/[.,]0+$/, '')) ?? NO_BOOLEAN,
  };
}

function choiceReader(column: CsvColumn): CellReader {
  const choices = choicesOf(column);
  const keyOf = (text: string): string =>
    fold(text.normalize('NFKC'))
      .replace(/\.$/, '')
      .replace(/[\s_]+|(?<=.)-(?=.)/g, ' ');
  const refusal = new BadCell(
    'isIn',
    '$property must be one of these: $constraint1',
    choices.map(({ label }) => label).join(', '),
  );
  const known = new Map([
    ...choices.map(({ value, label }) => [keyOf(label), value] as const),
    ...choices.map(({ value }) => [keyOf(value), value] as const),
  ]);
  const exact = new Set(choices.map(({ value }) => value));
  return {
    read: (cell) =>
      exact.size === 0 || exact.has(cell) ? cell : (known.get(keyOf(cell)) ?? refusal),
  };
}

function zoneNamed(remark: string | undefined): string | undefined {
  if (!remark || !/^UTC$|\//.test(remark)) return undefined;
  try {
    return new Intl.DateTimeFormat('en', { timeZone: remark }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}
