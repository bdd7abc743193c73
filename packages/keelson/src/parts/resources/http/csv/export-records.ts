import { AsyncResource } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import type { Values } from '../../../forms/http/form-values.js';
import type { ListQuery, Paged } from '../../application/repository.js';
import type { CsvColumn } from './columns.js';
import type { ExportStyle } from './export-style.js';
import type { ReferenceNames } from './reference-names.js';
import { writeText } from './text-cells.js';

const RECORDS_AT_ONCE = 500;

interface Export {
  readonly columns: readonly CsvColumn[];
  readonly style: ExportStyle;
  readonly query: ListQuery;
  /** A page of the list, as its presenter shows it. */
  list(query: ListQuery): Promise<Paged<object>>;
  namesOf(table: string): Promise<ReferenceNames>;
}

/**
 * A list as CSV, a page at a time. It holds no connection in between, so a slow client costs the
 * database nothing. The first page is read at once, so that a failure is still answered as one.
 */
export async function exportRecords(job: Export): Promise<AsyncGenerator<string>> {
  const { stringify } = await import('csv-stringify/sync');
  const { columns, style, query } = job;
  // The other two delimiters are quoted too, since Excel chooses by its own settings.
  const options = {
    delimiter: style.delimiter,
    record_delimiter: '\r\n',
    quoted_match: /[,;\t\r\n]|\s$/,
  };
  const snapshot = {};
  // The stream asks for more outside the request, whose organisation and language these need.
  const read = AsyncResource.bind(async (page: number) => {
    // A team's own list() may give shorter pages.
    const { items, total, perPage } = await job.list({
      ...query,
      page,
      perPage: RECORDS_AT_ONCE,
      snapshot,
    });
    const text = stringify(await linesOf(items as Values[], job), options);
    return { text, isLast: page * perPage >= total };
  });

  const header = stringify([columns.map((column) => style.heading(column))], options);
  let current = await read(1);
  return (async function* () {
    yield `\ufeff${header}${current.text}`;
    for (let page = 2; !current.isLast; page++) {
      // SQLite and a quick client would otherwise never let another request in.
      await setImmediate();
      yield (current = await read(page)).text;
    }
  })();
}

/** A record's further rows are lines of their own, with its id and nothing else of it, so that sums stay right. */
async function linesOf(records: readonly Values[], job: Export): Promise<string[][]> {
  const rowsOf = (record: Values, list: string): Values[] =>
    (record[list] as Values[] | undefined) ?? [];
  const valuesOf = (record: Values, { list, key }: CsvColumn): unknown[] =>
    list ? rowsOf(record, list).map((row) => row[key]) : [record[key]];
  const writers: ((value: unknown) => string)[] = [];
  for (const column of job.columns)
    writers.push(
      await writerFor(column, () => records.flatMap((each) => valuesOf(each, column)), job),
    );

  return records.flatMap((record) => {
    const values = job.columns.map((column) => valuesOf(record, column));
    const length = Math.max(...values.map((each) => each.length));
    return Array.from({ length }, (_, line) =>
      job.columns.map(({ path }, index) =>
        writers[index]!(values[index]![path === 'id' ? 0 : line]),
      ),
    );
  });
}

async function writerFor(
  column: CsvColumn,
  values: () => unknown[],
  job: Export,
): Promise<(value: unknown) => string> {
  if (!column.table || !job.style.usesNames) return job.style.writerFor(column);
  const ids = new Set(values().filter((value) => typeof value === 'number'));
  const cells = await (await job.namesOf(column.table)).cellsFor([...ids]);
  return (id) => writeText(cells.get(id as number) ?? '');
}
