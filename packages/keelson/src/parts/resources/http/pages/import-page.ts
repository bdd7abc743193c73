import { requestData } from '../../../../dto/request-data.js';
import { ruleOf } from '../../../../errors/translate-problem.js';
import { currentLocale } from '../../../../exchange/current-locale.js';
import { requestIdOf, type FieldError, type Request, type Response } from '../../../../index.js';
import { formatBytes } from '../../../../locale/byte-size.js';
import { labelled } from '../../../forms/http/labelled.js';
import { refusedForm } from '../../../forms/http/refused-form.js';
import { RecordForbidden } from '../../application/record-errors.js';
import type { Stored } from '../../application/repository.js';
import { choicesOf, type CsvColumn } from '../csv/columns.js';
import { CsvImportDto, MOST_CSV_BYTES } from '../csv/csv-import-dto.js';
import type { CsvImported, ResourceCsv } from '../csv/resource-csv.js';
import type { PageContext } from './page-context.js';

/** The form that takes a CSV file, and what it says about one that is refused. */
export class ImportPage<Entity extends Stored & Fields, Fields> {
  constructor(
    private readonly csv: ResourceCsv<Entity, Fields>,
    private readonly context: PageContext,
  ) {}

  /** What `kit/import.twig` always gets. */
  get data(): Record<string, unknown> {
    const { language, formats, timeZone } = currentLocale();
    const examples: Record<string, string> = {
      integer: '12',
      decimal: formats.numbers.typed('19.90'),
      date: '2027-12-31',
      datetime: `2027-12-31 14:30 (${timeZone})`,
      boolean: `${currentLocale().t('Yes')}, ${currentLocale().t('No')}`,
    };
    const columns = this.csv.columns.filter(({ field }) => field);
    return {
      limits: { size: formatBytes(MOST_CSV_BYTES, language), lines: this.csv.maxLines },
      hasDates: columns.some(({ kind }) => kind.startsWith('date')),
      hasFiles: this.csv.columns.some(({ kind }) => kind === 'file'),
      hasRows: columns.some(({ list }) => list),
      columns: columns.map((column) => ({
        label: column.label,
        isRequired: column.field?.isRequired && !column.list,
        isReference: column.table !== undefined,
        example:
          (column.field?.rules.some(({ code }) => code === 'isEmail')
            ? 'name@example.com'
            : examples[column.kind]) ??
          choicesOf(column)
            .map(({ label }) => label)
            .join(', '),
      })),
    };
  }

  /** Gives what was imported, or the data and the status for showing the form again. */
  async take(
    request: Request,
    response: Response,
  ): Promise<CsvImported | { data: object; status: number }> {
    try {
      const { data } = requestData(request);
      const dto = await this.context.dtos.create(CsvImportDto, data);
      const dateOrder = (['dmy', 'mdy'] as const).find((order) => order === data.dateOrder);
      return await this.csv.import(dto, response, { isForPerson: true, dateOrder });
    } catch (error) {
      const problem = this.context.problems.describe(error, requestIdOf(request));
      if (problem.status >= 500 || error instanceof RecordForbidden) throw error;
      const { status, detail, errors } = problem;
      if (errors?.[0]?.line === undefined)
        return { data: refusedForm(request, problem, { inWords: true }), status };
      const { columns } = this.csv;
      const english = this.context.problems.describeInEnglish(error, '').errors ?? [];
      const mistakes = errors.map((each, index) => mistakeOf(each, english[index]!, columns));
      return {
        data: {
          values: { dateOrder: (request.body as { dateOrder?: unknown }).dateOrder },
          refusal: detail,
          mistakes,
        },
        status,
      };
    }
  }
}

function mistakeOf(
  { line, field, message }: FieldError,
  original: FieldError,
  columns: readonly CsvColumn[],
): object {
  const label = columns.find(({ path }) => path === field)?.label;
  const { cell } = (original.context ?? {}) as { cell?: string };
  const rule = label === undefined ? undefined : ruleOf(original);
  return {
    line,
    column: label ?? field,
    cell: cell && cell.length > 80 ? `${cell.slice(0, 80).toWellFormed()}…` : cell,
    message: rule ? labelled(rule, label!, currentLocale()) : message,
  };
}
