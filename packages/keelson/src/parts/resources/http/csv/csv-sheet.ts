import { ruleOf } from '../../../../errors/translate-problem.js';
import { HttpError, type FieldError } from '../../../../index.js';
import { fieldError } from '../../../../uploads/upload-errors.js';
import { isPromise } from '../../../../values/maybe-promise.js';
import { phrase } from '../../../../values/phrases.js';
import type { Values } from '../../../forms/http/form-values.js';
import { readCell, readerFor, type CellReader, type ReadingOptions } from './cell-readers.js';
import type { CsvColumn } from './columns.js';
import { atLine, BadCell, importRefused, lineError } from './csv-errors.js';
import { findHeader, type Header } from './find-header.js';
import { roleOf } from './line-role.js';
import { parseLines, type Line } from './parse-lines.js';
import { checkHeader, flawOfLine } from './sheet-checks.js';

/** A record as the file has it, which is one line and one more for each further row. */
export interface SheetRecord {
  readonly line: Line;
  readonly data: Values;
  /** The line of each row, by its list. */
  readonly rowLines: Record<string, Line[]>;
  /** Of the cells that could not be read, and that `data` lacks. */
  readonly errors: FieldError[];
  /** Its cells do not fit the columns, so their values mean nothing. */
  isBroken: boolean;
}

interface Slot {
  readonly index: number;
  readonly column: CsvColumn;
  readonly reader: CellReader;
}

/** Excel has a million rows, and may save them all, however empty. */
const MOST_LINE_BREAKS = 2_200_000;

/** A CSV file whose header has been found. It is parsed anew for each pass, so no pass holds its records. */
export class CsvSheet {
  /** The lines above the header. */
  readonly titles: Line[] = [];
  readonly ignoredColumns: string[] = [];
  readonly #slots: Slot[];
  #count = 0;
  #last: Line | undefined;

  private constructor(
    private readonly text: Buffer,
    private readonly header: Header,
    options: ReadingOptions,
  ) {
    this.#slots = header.headings.flatMap(({ column }, index) =>
      column?.field
        ? { index, column, reader: readerFor(column, header.headings[index]!, options) }
        : [],
    );
  }

  /** Reads the file once, for its size, its columns and the order of its dates. */
  static async open(
    text: Buffer,
    columns: readonly CsvColumn[],
    maxLines: number,
    options: ReadingOptions,
  ): Promise<CsvSheet> {
    const tooLong = (): HttpError =>
      new HttpError(413, `The file has more than ${maxLines} lines. Split it.`, {
        code: 'too_many_lines',
      });
    if ([0x0a, 0x0d].some((byte) => hasMoreThan(text, byte, maxLines + MOST_LINE_BREAKS)))
      throw tooLong();
    const sheet = new CsvSheet(text, await findHeader(text, columns), options);

    const filled = new Set<number>();
    for await (const line of sheet.#lines((title) => sheet.titles.push(title))) {
      if (++sheet.#count > maxLines) throw tooLong();
      for (const { index, reader } of sheet.#slots) reader.observe?.(line.cells[index] ?? '');
      line.cells.forEach((cell, index) => cell.trim() !== '' && filled.add(index));
      sheet.#last = line;
    }
    const unknown = sheet.header.headings.flatMap(({ text, column }, index) =>
      !column && text !== '' && filled.has(index) ? text.slice(0, 80) : [],
    );
    sheet.ignoredColumns.push(...unknown.slice(0, 100));
    const errors = checkHeader(sheet.header, columns, sheet.ignoredColumns);
    if (errors.length > 0) throw importRefused(errors);
    return sheet;
  }

  async *records(): AsyncGenerator<SheetRecord> {
    let record: SheetRecord | undefined;
    for await (const line of this.#lines()) {
      const role = roleOf(line, record?.line, this.header);
      if (record && role !== 'row') yield record;
      record =
        typeof role === 'string'
          ? await this.read(line, role === 'row' ? record : undefined)
          : { line, data: {}, rowLines: {}, errors: [role], isBroken: true };
    }
    if (record) yield record;
  }

  /** Reads a line as a new record, or as further rows of one. */
  async read(line: Line, continued?: SheetRecord): Promise<SheetRecord> {
    const record = continued ?? { line, data: {}, rowLines: {}, errors: [], isBroken: false };
    const isLast = line.number === this.#last?.number;
    const flaw = flawOfLine(line, this.header, {
      mayBeTotal: isLast && this.#count > 1,
      isUnended: isLast && !/[\r\n]/.test(this.text.toString('latin1', this.text.length - 1)),
    });
    if (flaw) {
      record.errors.push(flaw);
      record.isBroken = true;
      return record;
    }

    const rows: Record<string, Values> = {};
    for (const { index, column, reader } of this.#slots) {
      const { list, key, path } = column;
      if (continued && !list) continue;
      const cell = line.cells[index] ?? '';
      const pending = readCell(reader, cell);
      const value = isPromise(pending) ? await pending : pending;
      if (value === undefined) continue;
      const holder = list ? (rows[list] ??= {}) : record.data;
      if (!(value instanceof BadCell)) holder[key] = value;
      else
        record.errors.push(
          atLine(
            fieldError(path, value.code, value.text, [value.constraint]),
            line.number,
            path,
            cell,
          ),
        );
    }
    for (const [list, row] of Object.entries(rows)) {
      ((record.data[list] ??= []) as Values[]).push(row);
      (record.rowLines[list] ??= []).push(line);
    }
    return record;
  }

  /** Gives an error of the DTO or the use case its line: `lines.2.price` is `lines.price` in the third row's. */
  place(error: FieldError, record: SheetRecord): FieldError {
    const [, list = '', position, key] = /^(.+)\.(\d+)\.(.+)$/.exec(error.field) ?? [];
    const line = record.rowLines[list]?.[Number(position)] ?? record.line;
    const path = key ? `${list}.${key}` : error.field;
    const slot = this.#slots.find(({ column }) => column.path === path);
    const cell = slot && (line.cells[slot.index] ?? '');
    const isMissing = cell?.trim() === '' && ruleOf(error)?.text.startsWith('$property ');
    return atLine(
      isMissing ? fieldError(path, error.code, '$property is required') : error,
      line.number,
      path,
      cell,
    );
  }

  /** A record that was sorted above the header would otherwise be lost. */
  aboveHeader({ number }: Line): FieldError {
    const line = this.header.line.number;
    return lineError(
      number,
      'above_header',
      phrase(
        'This looks like a record, and stands above the names of the columns in line {line}. Move or delete it.',
        { line },
      ),
    );
  }

  /** The header may stand again further down, where files were joined. */
  async *#lines(onTitle?: (line: Line) => void): AsyncGenerator<Line> {
    const { line: header, delimiter } = this.header;
    const isRepeat = ({ cells }: Line): boolean =>
      header.cells.length > 1 &&
      header.cells.every((name, index) => name.trim() === cells[index]?.trim());
    for await (const lines of parseLines(this.text, delimiter))
      for (const line of lines)
        if (line.number < header.number) onTitle?.(line);
        else if (line.number > header.number && !isRepeat(line)) yield line;
  }
}

function hasMoreThan(text: Buffer, byte: number, most: number): boolean {
  let count = 0;
  for (let at = text.indexOf(byte); at !== -1 && count <= most; at = text.indexOf(byte, at + 1))
    count++;
  return count > most;
}
