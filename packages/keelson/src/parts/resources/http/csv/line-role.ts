import type { FieldError } from '../../../../index.js';
import { phrase } from '../../../../values/phrases.js';
import { lineError } from './csv-errors.js';
import type { Header, Heading } from './find-header.js';
import type { Line } from './parse-lines.js';

/**
 * A line is a further row of the record that begins at `first` if it leaves that record's cells blank,
 * or repeats them all. It gives an error where that cannot be told.
 */
export function roleOf(
  line: Line,
  first: Line | undefined,
  { headings }: Header,
): 'record' | 'row' | FieldError {
  const cellsOf = (of: Line | undefined, isMeant: (heading: Heading) => unknown): string[] =>
    headings.flatMap((heading, index) =>
      isMeant(heading) ? (of?.cells[index]?.trim() ?? '') : [],
    );
  const isBlank = (isMeant: (heading: Heading) => unknown): boolean =>
    cellsOf(line, isMeant).join('') === '';
  const isSame = (isMeant: (heading: Heading) => unknown): boolean =>
    JSON.stringify(cellsOf(line, isMeant)) === JSON.stringify(cellsOf(first, isMeant));
  const isId = ({ column }: Heading): boolean => column?.path === 'id';
  const isOwn = ({ column }: Heading): unknown => column?.field && !column.list;
  if (isBlank(({ column }) => column?.field && column.list)) return 'record';

  if (isBlank(isOwn)) {
    if (first && (isBlank(isId) || isSame(isId))) return 'row';
    if (!headings.some((heading) => isOwn(heading) && heading.column?.field?.isRequired))
      return 'record';
    return lineError(
      line.number,
      'stray_row',
      phrase('This line has only a row. Put it directly below the line of its record.'),
    );
  }
  // A column that is not imported, such as a file's name, still tells two records apart.
  if (!first || !isSame(({ column }) => !column?.list)) return 'record';
  if (!isBlank(isId) || !isSame(() => true)) return 'row';
  return lineError(
    line.number,
    'repeated_line',
    phrase(
      "This line is the same as line {line}. For a further row, leave the record's own cells blank. For another record, add a column Id with a number for each.",
      { line: first.number },
    ),
  );
}
