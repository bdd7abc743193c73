import { requestData } from '../../../../dto/request-data.js';
import {
  HttpError,
  redirect,
  requestIdOf,
  ValidationError,
  type Class,
  type Reply,
  type ReplyOptions,
  type Request,
  type Response,
} from '../../../../index.js';
import { isRecord } from '../../../../values/is-record.js';
import { sentValues, type Values } from '../../../forms/http/form-values.js';
import {
  FormEdit,
  listQueryOf,
  orLastPage,
  redirectWithNotice,
  refusedForm,
  valuesToEdit,
} from '../../../forms/http/index.js';
import { RecordForbidden, RecordNotFound } from '../../application/record-errors.js';
import type { Actors } from '../../application/record-source.js';
import type { ListQuery, RecordDescription, Stored } from '../../application/repository.js';
import type { UseCases } from '../../application/use-cases.js';
import { allowedActions, mayAdd, type AllowedActions } from './allowed-actions.js';
import { FilterSpellings } from './filter-spellings.js';
import { historyPage } from './history-page.js';
import type { PageContext } from './page-context.js';
import { ReferenceFields } from './reference-fields.js';
import { dataOf, dropBlankRows, editRows, firstRows, validated } from './submitted-form.js';
import { pagesOf } from './visible-source.js';

/** What a resource's pages are made of. */
export interface PageOptions<Fields> {
  /** The folder in `templates/` with list.twig, show.twig, form.twig and delete.twig. */
  readonly templates: string;
  readonly dto: Class<Fields>;
  readonly changesDto: Class<Partial<Fields>>;
  readonly listDto: Class<ListQuery>;
}

/** A subclass of GuardedRecords or OpenRecords. */
export interface Records<Entity, Fields> {
  readonly description: RecordDescription;
  readonly actor?: keyof Actors;
  readonly isAudited?: boolean;
  onBehalfOf(user: never): UseCases<Entity, Fields>;
}

/** The project's `Views`. */
export interface Renderer {
  render(name: string, data: object, options?: ReplyOptions): Reply;
}

/** The list, the record's page, the form and the confirmation of a resource. `resourcePages` routes them. */
export abstract class ResourcePages<Entity extends Stored & Fields, Fields> {
  readonly #description: RecordDescription;
  readonly #pages: string;

  constructor(
    private readonly records: Records<Entity, Fields>,
    protected readonly views: Renderer,
    private readonly context: PageContext,
    private readonly options: PageOptions<Fields>,
  ) {
    this.#description = records.description;
    this.#pages = pagesOf(records.description.one);
  }

  async list(request: Request, response: Response): Promise<Reply> {
    const useCases = this.#useCases(response);
    const references = this.#references(response, { isFilter: true });
    const sent = structuredClone({ ...request.query }) as Values;
    const unresolved = await references.resolveNames(sent.filter, 'filter.');
    const { page: _, ...query } = dataOf(sent);
    const filtered = Object.entries(this.#description.references).filter(
      ([field]) => !field.includes('.'),
    );
    const choices = await references.choicesFor(
      [query.filter],
      filtered.map(([, table]) => table),
      this.#url(request, 'choices'),
    );
    const hasRanges = Object.values(query.filter ?? {}).some(
      (value) => isRecord(value) && hasValue(value),
    );
    const isNarrowed = hasValue([query.search, query.filter]);
    const data = { query, filter: query.filter, choices, hasRanges, isNarrowed };

    try {
      const dto = await validated(this.context.dtos, this.options.listDto, sent, unresolved);
      const spellings = new FilterSpellings({ ...(query.filter as Values) }, dto.filter ?? {});
      const better = spellings.betterQueryOf(request);
      if (better) return redirect(`${this.#url(request, 'list')}?${better}`, 303);
      const list = await orLastPage({ ...dto, isBrief: true }, (each) => useCases.list(each));
      return await this.#render('list', response, {
        ...data,
        filter: spellings.inForm,
        list,
        ...(await this.#about(list.items, response)),
      });
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const problem = this.context.problems.describe(error, requestIdOf(request));
      const { errors } = refusedForm(request, problem, { inWords: true, sent });
      return this.#render(
        'list',
        response,
        { ...data, errors, ...(await this.#about([], response)) },
        422,
      );
    }
  }

  async show(request: Request, response: Response): Promise<Reply> {
    const item = await this.#find(request, response);
    const history = this.records.isAudited
      ? await historyPage(
          this.#useCases(response),
          item.id,
          this.#description,
          this.context.links,
          response,
        )
      : undefined;
    return this.#renderRecord('show', item, response, { history });
  }

  async blank(request: Request, response: Response): Promise<Reply> {
    if (!(await mayAdd(this.#useCases(response)))) throw new RecordForbidden(this.#description.one);
    const { dto } = this.options;
    // The DTO's defaults fill the form, and so does a link such as /invoices/new?clientId=3.
    const { _shown, ...defaults } = valuesToEdit(dto, Reflect.construct(dto, []) as object);
    const linked = Object.entries(request.query).filter(
      ([field]) => field in this.#description.references,
    );
    return this.#renderForm(response, {
      values: { ...defaults, ...firstRows(dto), ...Object.fromEntries(linked) },
    });
  }

  add(request: Request, response: Response): Promise<Reply> {
    return this.#takeForm(request, response, undefined, async (values, unresolved) => {
      const dto = await validated(this.context.dtos, this.options.dto, dataOf(values), unresolved);
      return this.#useCases(response).add(dto);
    });
  }

  async edit(request: Request, response: Response): Promise<Reply> {
    const record = await this.#findToWrite(request, response);
    return this.#renderForm(response, {
      id: record.id,
      values: valuesToEdit(this.options.dto, record),
    });
  }

  /** Saves only the fields that the user has changed, and answers 409 if someone else has changed one of them. */
  save(request: Request, response: Response): Promise<Reply> {
    const id = this.#idOf(request);
    return this.#takeForm(request, response, id, async (values, unresolved) => {
      const edit = new FormEdit(this.options.dto, request);
      const changes = await validated(
        this.context.dtos,
        this.options.changesDto,
        dataOf(values, edit.touched),
        unresolved,
      );
      return this.#useCases(response).change(id, changes, (stored) =>
        edit.checkAgainst(stored, changes),
      );
    });
  }

  async confirm(request: Request, response: Response): Promise<Reply> {
    return this.#renderRecord('delete', await this.#findToWrite(request, response), response);
  }

  async remove(request: Request, response: Response): Promise<Reply> {
    try {
      await this.#useCases(response).remove(this.#idOf(request));
      return redirectWithNotice(this.#url(request, 'list') + listQueryOf(request), {
        kind: 'deleted',
      });
    } catch (error) {
      const { status, detail, code } = this.context.problems.describe(error, requestIdOf(request));
      if (status >= 500 || status === 404 || error instanceof RecordForbidden) throw error;
      const reason = code.endsWith('_in_use') ? { isInUse: true } : { refusal: detail };
      return this.#renderRecord(
        'delete',
        await this.#find(request, response),
        response,
        reason,
        status,
      );
    }
  }

  /** The names that a reference's box suggests while the user types. */
  async choices(request: Request, response: Response): Promise<string[]> {
    const { table, search } = request.query;
    const isKnown =
      typeof table === 'string' && Object.values(this.#description.references).includes(table);
    if (!isKnown || typeof search !== 'string' || search.includes('\0')) throw new HttpError(404);
    return this.#references(response).suggestions(table, search.trim());
  }

  /** Override it to give a template more. `data` has `list` or `item`, or the form's `values`. */
  protected dataFor(
    page: 'list' | 'show' | 'form' | 'delete',
    data: Record<string, unknown>,
    response: Response,
  ): object | Promise<object> {
    return {};
  }

  async #takeForm(
    request: Request,
    response: Response,
    id: number | undefined,
    write: (values: Values, unresolved: ValidationError['errors']) => Promise<Entity>,
  ): Promise<Reply> {
    const { dto } = this.options;
    const values = (request.body = sentValues(dto, requestData(request).data));
    const editedRows = editRows(dto, values);
    if (editedRows) return this.#renderForm(response, { id, values, editedRows });

    try {
      const unresolved = await this.#references(response).resolveNames(values);
      dropBlankRows(dto, values);
      const record = await write(values, unresolved);
      return redirectWithNotice(await this.#placeOf(record, response), { kind: 'saved' });
    } catch (error) {
      const problem = this.context.problems.describe(error, requestIdOf(request));
      if (problem.status >= 500) throw error;
      const isGone =
        error instanceof RecordNotFound &&
        id !== undefined &&
        problem.code.startsWith(this.#description.one.replaceAll(' ', '_'));
      const form = refusedForm(request, problem, { inWords: true });
      return this.#renderForm(response, { id, isGone, ...form }, problem.status);
    }
  }

  async #renderForm(
    response: Response,
    data: Record<string, unknown>,
    status?: number,
  ): Promise<Reply> {
    const conflicts = Object.entries(
      (data.errors ?? {}) as Record<string, { conflict?: { theirs: unknown } }>,
    );
    const theirs = Object.fromEntries(
      conflicts.map(([field, { conflict }]) => [field, conflict?.theirs]),
    );
    const choices = await this.#references(response).choicesFor(
      [data.values, theirs, response.locals.unsentValues],
      Object.values(this.#description.references),
      this.#url(response.req, 'choices'),
    );
    return this.#render('form', response, { ...data, choices }, status);
  }

  async #renderRecord(
    page: 'show' | 'delete',
    item: Entity,
    response: Response,
    data = {},
    status?: number,
  ): Promise<Reply> {
    const referrers = await this.context.links.referrers(
      response,
      this.#description.table,
      item.id,
    );
    return this.#render(
      page,
      response,
      { ...data, item, referrers, ...(await this.#about([item], response)) },
      status,
    );
  }

  async #render(
    page: 'list' | 'show' | 'form' | 'delete',
    response: Response,
    data: Record<string, unknown>,
    status?: number,
  ): Promise<Reply> {
    const more = await this.dataFor(page, data, response);
    return this.views.render(
      `${this.options.templates}/${page}.twig`,
      { ...data, ...more },
      { status },
    );
  }

  async #about(
    records: readonly Entity[],
    response: Response,
  ): Promise<{ links: object; may: AllowedActions }> {
    const { router, links } = this.context;
    const { user, member }: Actors = response.locals;
    return {
      links: await links.targetsOf(response, this.#description, records),
      may: await allowedActions(this.#useCases(response), records, {
        router,
        pages: this.#pages,
        user,
        member,
      }),
    };
  }

  /** The record's page, or the list if the change has put the record out of its user's sight. */
  async #placeOf({ id }: Entity, response: Response): Promise<string> {
    const request = response.req;
    const source = await this.context.links.sourceFor(response, this.#description.table);
    const isVisible = (await source.find({ ids: [id], limit: 1 })).length > 0;
    return isVisible
      ? this.#url(request, 'show', id)
      : this.#url(request, 'list') + listQueryOf(request);
  }

  #find(request: Request, response: Response): Promise<Entity> {
    return this.#useCases(response).find(this.#idOf(request));
  }

  async #findToWrite(request: Request, response: Response): Promise<Entity> {
    const record = await this.#find(request, response);
    if (await this.#useCases(response).mayWrite(record)) return record;
    throw new RecordForbidden(this.#description.one);
  }

  #idOf({ params }: Request): number {
    const id = Number(params.id);
    if (!Number.isSafeInteger(id))
      throw new RecordNotFound(this.#description.one, String(params.id));
    return id;
  }

  #useCases({ locals }: Response): UseCases<Entity, Fields> {
    return this.records.onBehalfOf(locals[this.records.actor ?? 'user'] as never);
  }

  #references(response: Response, { isFilter = false } = {}): ReferenceFields {
    return new ReferenceFields(this.context.links, this.#description, response, isFilter);
  }

  #url({ params }: Request, page: string, id?: number): string {
    return this.context.router.urlFor(`${this.#pages}.${page}`, { ...params, id });
  }
}

function hasValue(filter: unknown): boolean {
  return typeof filter === 'object' && filter !== null
    ? Object.values(filter).some(hasValue)
    : filter !== undefined;
}
