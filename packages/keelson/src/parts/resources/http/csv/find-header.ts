import { phrase } from '../../../../values/phrases.js';
import { nameKey, type CsvColumn } from './columns.js';
import { unreadable } from './csv-errors.js';
import { parseLines, type Line } from './parse-lines.js';

/** NUL stands for none, so that a file of one column may have commas in it. */
const DELIMITERS = ['\0', ',', ';', '\t', '|'];
const HEAD_LINES = 50;
/** Such as `Sent at (Europe/Berlin)`, `Price [EUR]` or `Name *`. */
const REMARK = /\s*[([]([^()[\]]*)[)\]]\s*$/;

/** One cell of the header. */
export interface Heading {
  readonly text: string;
  readonly column: CsvColumn | undefined;
  /** It is the field's name and not its label, so a reference is an id. */
  readonly isFieldName: boolean;
  readonly remark: string | undefined;
}

export interface Header {
  readonly line: Line;
  readonly delimiter: string;
  readonly headings: readonly Heading[];
}

/** The line, and the delimiter, that name the most columns. Lines above it are titles. */
export async function findHeader(text: Buffer, columns: readonly CsvColumn[]): Promise<Header> {
  const headingOf = headingReader(columns);
  let [best, mostKnown, firstLine]: [Header | undefined, number, number] = [undefined, 0, 1];
  for (const delimiter of DELIMITERS)
    for (const [index, line] of (await headOf(text, delimiter)).entries()) {
      if (index === 0) firstLine = line.number;
      const headings = line.cells.map(headingOf);
      const known = headings.filter(({ column }) => column).length;
      // `name;` has its one column under two delimiters.
      const isBetterCut =
        line.number === best?.line.number && headings.length > best.headings.length;
      if (known > mostKnown || (known === mostKnown && isBetterCut))
        [best, mostKnown] = [{ line, delimiter, headings }, known];
    }
  if (best) return best;
  const names = columns.flatMap(({ field, label }) => (field ? label : [])).join(', ');
  throw unreadable(
    firstLine,
    'no_header',
    phrase('The file needs a line that names its columns: {names}.', { names }),
  );
}

async function headOf(text: Buffer, delimiter: string): Promise<Line[]> {
  const head: Line[] = [];
  try {
    for await (const lines of parseLines(text.subarray(0, 65_536), delimiter))
      if (head.push(...lines) >= HEAD_LINES) break;
  } catch {
    // Under the right delimiter, reading the whole file reports it.
  }
  return head.slice(0, HEAD_LINES);
}

function headingReader(columns: readonly CsvColumn[]): (text: string) => Heading {
  // A field's name comes before a label, and a name that two columns share at one rank names neither.
  const byName = new Map<string, CsvColumn | undefined>();
  const ranks: ((column: CsvColumn) => readonly string[])[] = [
    ({ path }) => [path],
    ({ label }) => [label],
    ({ list, aliases }) => (list ? aliases.slice(0, 1) : aliases),
    ({ key, aliases }) => [key, ...aliases],
  ];
  for (const namesOf of ranks) {
    const found = new Map<string, CsvColumn | undefined>();
    for (const column of columns)
      for (const name of new Set(namesOf(column).map(nameKey)))
        found.set(name, found.has(name) ? undefined : column);
    for (const [name, column] of found) if (name && !byName.has(name)) byName.set(name, column);
  }

  return (cell) => {
    const text = cell.trim();
    const whole = nameKey(text.slice(0, 200));
    const name = byName.has(whole) ? whole : nameKey(text.slice(0, 200).replace(REMARK, ''));
    const column = byName.get(name);
    const isFieldName = column !== undefined && name.endsWith(nameKey(column.key));
    return { text, column, isFieldName, remark: REMARK.exec(text.slice(0, 200))?.[1] };
  };
}
