import { setImmediate } from 'node:timers/promises';
import type { Options } from 'csv-parse';
import { phrase } from '../../../../values/phrases.js';
import { unreadable } from './csv-errors.js';

/** One record of the file. A quoted cell may make it span several lines. */
export interface Line {
  /** The physical line on which it begins, from 1. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** Other requests get their turn between two slices. */
const SLICE_BYTES = 8192;
/** Far above the longest real line. It keeps a file of nothing but commas out of memory. */
const LONGEST_LINE_BYTES = 1_000_000;

/** The lines that have any text, in slices. */
export async function* parseLines(text: Buffer, delimiter: string): AsyncGenerator<Line[]> {
  const { parse } = await import('csv-parse');
  let lines: Line[] = [];
  let [number, lineStart] = [1, 0];
  const options: Options = {
    delimiter,
    // By itself it would take the first kind of line end for the only one.
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    // As in `5" nails`.
    relax_quotes: true,
    trim: true,
    on_record(cells, { bytes }) {
      if (cells.some((cell) => cell.trim() !== '')) lines.push({ number, cells });
      // The parser's own count takes a CRLF inside quotes for two lines.
      number += 1 + cells.reduce((sum, cell) => sum + (cell.match(/\r\n?|\n/g)?.length ?? 0), 0);
      lineStart = bytes;
      // It builds an Error for each line whose width is not the first one's, which takes twelve
      // times as long as the line. A title row would cause that. So every line is the first.
      Object.assign(parser.info, { records: 0 });
      return null;
    },
  };
  const parser = parse(options).on('error', () => {});
  const feed = (slice: Buffer | undefined): Promise<unknown> =>
    new Promise((resolve) => (slice ? parser.write(slice, resolve) : parser.end(resolve)));

  for (let start = 0, isOver = false; !isOver; start += SLICE_BYTES) {
    isOver = start >= text.length;
    const failure = await feed(isOver ? undefined : text.subarray(start, start + SLICE_BYTES));
    yield lines;
    lines = [];
    if (failure || start - lineStart > LONGEST_LINE_BYTES)
      throw unreadable(
        number,
        'unclosed_quote',
        phrase('A quote opens here and is not closed, or the file is cut off.'),
      );
    await setImmediate();
  }
}
