import { requestIdOf, ValidationError, type Class, type Request } from '../../../../index.js';
import { isRecord } from '../../../../values/is-record.js';
import type { Values } from '../../../forms/http/form-values.js';
import { refusedForm } from '../../../forms/http/index.js';
import type { ListQuery, RecordDescription } from '../../application/repository.js';
import { FilterSpellings } from './filter-spellings.js';
import type { PageContext } from './page-context.js';
import { ReferenceFields } from './reference-fields.js';
import { dataOf, validated } from './submitted-form.js';

/** What a list's address asks for, as its filter form has sent it. */
export class ListRequest {
  readonly #sent: Values;
  readonly #references: ReferenceFields;

  constructor(
    private readonly request: Request,
    private readonly description: RecordDescription,
    private readonly context: PageContext,
  ) {
    this.#sent = structuredClone({ ...request.query });
    this.#references = new ReferenceFields(context.links, description, request.res!, true);
  }

  /** Throws a ValidationError for a query that the list's DTO refuses. */
  async read(type: Class<ListQuery>): Promise<ListQuery> {
    const unresolved = await this.#references.resolveNames(this.#sent.filter, 'filter.');
    return validated(this.context.dtos, type, this.#sent, unresolved);
  }

  spellingsOf({ filter = {} }: ListQuery): FilterSpellings {
    return new FilterSpellings({ ...(dataOf(this.#sent).filter as Values) }, filter);
  }

  errorsOf(error: ValidationError): object | undefined {
    const problem = this.context.problems.describe(error, requestIdOf(this.request));
    return refusedForm(this.request, problem, { inWords: true, sent: this.#sent }).errors;
  }

  /** What the filter form shows. Call it after `read`, which turns typed names into ids. */
  async formData(choicesUrl: string): Promise<Record<string, unknown>> {
    const { page: _, ...query } = dataOf(this.#sent);
    const tables = Object.entries(this.description.references).flatMap(([field, table]) =>
      field.includes('.') ? [] : table,
    );
    return {
      query,
      filter: query.filter,
      choices: await this.#references.choicesFor([query.filter], tables, choicesUrl),
      hasRanges: Object.values(query.filter ?? {}).some((each) => isRecord(each) && hasValue(each)),
      isNarrowed: hasValue([query.search, query.filter]),
    };
  }
}

function hasValue(filter: unknown): boolean {
  return typeof filter === 'object' && filter !== null
    ? Object.values(filter).some(hasValue)
    : filter !== undefined;
}
