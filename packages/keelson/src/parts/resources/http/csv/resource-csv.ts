import { parse as parseContentType } from 'content-type';
import { currentLocale } from '../../../../exchange/current-locale.js';
import {
  download,
  type Class,
  type Reply,
  type Request,
  type Response,
} from '../../../../index.js';
import type { ListQuery, Stored } from '../../application/repository.js';
import { capitalised, wordsOf } from '../../application/words.js';
import type { PageContext } from '../pages/page-context.js';
import { PageRequest, type Records } from '../pages/page-request.js';
import { columnsOf, type CsvColumn } from './columns.js';
import type { CsvImportDto } from './csv-import-dto.js';
import type { DateOrder } from './date-cells.js';
import { ReferenceNames } from './reference-names.js';

/** What a resource's CSV files are made of. */
export interface CsvOptions<Entity, Fields> {
  /** Each imported record has to pass it. A column that it lacks is only exported. */
  readonly dto: Class<Fields>;
  /** An export holds what this gives, so a private field stays private. */
  readonly present: (record: Entity) => object;
  /** By field, its label, in the order of the columns. A field of rows is `lines.price`. */
  readonly columns: Readonly<Record<string, string>>;
  /** The longest file that an import takes, by default 200,000 lines. */
  readonly maxLines?: number;
}

/** How `export` and `import` write and read. */
export interface CsvStyle {
  /** With labels, the names of references and the user's time zone, as the pages have it. */
  readonly isForPerson?: boolean;
  /** Which comes first in a date such as 01/02/2027. */
  readonly dateOrder?: DateOrder;
}

/** What an import has done. */
export interface CsvImported {
  added: number;
  /** The file's columns that no field has, if it had any. */
  ignoredColumns?: string[];
}

/** Exports a resource's list and imports records, through its use cases and on behalf of the request's user. */
export abstract class ResourceCsv<Entity extends Stored & Fields, Fields> {
  constructor(
    private readonly records: Records<Entity, Fields>,
    private readonly context: PageContext,
    private readonly options: CsvOptions<Entity, Fields>,
  ) {}

  /** @internal In the request's language. */
  get columns(): CsvColumn[] {
    return columnsOf(this.options.columns, this.options.dto, this.records.description);
  }

  /** @internal */
  get maxLines(): number {
    return this.options.maxLines ?? 200_000;
  }

  /** A download of every record that the query finds, whatever its page. */
  async export(
    query: ListQuery,
    response: Response,
    { isForPerson }: CsvStyle = {},
  ): Promise<Reply> {
    const [useCases, locale] = [
      new PageRequest(this.records, this.context, response).useCases,
      currentLocale(),
    ];
    // Loaded only now, since a project that has no CSV would pay for these at each start.
    const { exportRecords } = await import('./export-records.js');
    const { personalStyle, PLAIN_STYLE } = await import('./export-style.js');
    const content = await exportRecords({
      columns: this.columns,
      style: isForPerson ? personalStyle(locale) : PLAIN_STYLE,
      query,
      list: async (each) => {
        const list = await useCases.list(each);
        return { ...list, items: list.items.map((item) => this.options.present(item)) };
      },
      namesOf: this.#namesFor(response),
    });
    const { table } = this.records.description;
    const title = capitalised(wordsOf(table));
    const name = isForPerson ? (locale.find(title) ?? title) : table;
    return download(content, { name: `${name}.csv`, type: 'text/csv; charset=utf-8' });
  }

  /** Adds every record of the file, or throws a 422 with each mistake's `line` and adds none. */
  async import(
    { file }: CsvImportDto,
    response: Response,
    { isForPerson, dateOrder }: CsvStyle = {},
  ): Promise<CsvImported> {
    const asked = new PageRequest(this.records, this.context, response);
    await asked.checkMayAdd();
    const { table, references } = this.records.description;

    const namesOf = this.#namesFor(response);
    const timeZone = isForPerson ? currentLocale().timeZone : 'UTC';
    const { decodeCsv } = await import('./decode-csv.js');
    const { CsvSheet } = await import('./csv-sheet.js');
    const { RecordImport } = await import('./import-records.js');
    const text = await decodeCsv(file, charsetOf(response.req));
    const sheet = await CsvSheet.open(text, this.columns, this.maxLines, {
      timeZone,
      dateOrder,
      namesOf,
    });
    const own = Object.values(references).includes(table) ? await namesOf(table) : undefined;
    const added = await new RecordImport(sheet, this.options.dto, asked.useCases, this.context).run(
      (id) => own?.learn(id),
    );
    const { ignoredColumns } = sheet;
    return ignoredColumns.length > 0 ? { added, ignoredColumns } : { added };
  }

  #namesFor(response: Response): (table: string) => Promise<ReferenceNames> {
    const known = new Map<string, ReferenceNames>();
    return async (table) => {
      if (!known.has(table))
        known.set(table, new ReferenceNames(await this.context.links.sourceFor(response, table)));
      return known.get(table)!;
    };
  }
}

function charsetOf({ headers }: Request): string | undefined {
  return parseContentType(headers['content-type'] ?? '').parameters.charset?.toLowerCase();
}
