import { requestData } from '../../../../dto/request-data.js';
import { exchangeOf } from '../../../../exchange/exchange.js';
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
import type { ListQuery, RecordDescription, Stored } from '../../application/repository.js';
import { StorageUnavailable, type RecordFile } from '../../application/storage.js';
import type { Precondition } from '../../application/use-cases.js';
import type { ResourceCsv } from '../csv/resource-csv.js';
import { downloadFile } from '../files.js';
import { fileFieldsIn, fileRules } from './file-links.js';
import { historyPage } from './history-page.js';
import { ImportPage } from './import-page.js';
import { ListRequest } from './list-request.js';
import type { PageContext } from './page-context.js';
import { PageRequest, type Records } from './page-request.js';
import { checkVersion, versionOf } from './record-version.js';
import { dataOf, dropBlankRows, editRows, firstRows, validated } from './submitted-form.js';

/** What a resource's pages are made of. */
export interface PageOptions<Fields, Entity extends Stored & Fields = Stored & Fields> {
  /** The folder in `templates/` with list.twig, show.twig, form.twig and delete.twig. */
  readonly templates: string;
  readonly dto: Class<Fields>;
  readonly changesDto: Class<Partial<Fields>>;
  readonly listDto: Class<ListQuery>;
  /** For the export, and for the import with its import.twig. */
  readonly csv?: ResourceCsv<Entity, Fields>;
}

/** The project's `Views`. */
export interface Renderer {
  render(name: string, data: object, options?: ReplyOptions): Reply;
}

/** The list, the record's page, the form and the confirmation of a resource. `resourcePages` routes them. */
export abstract class ResourcePages<Entity extends Stored & Fields, Fields> {
  readonly #description: RecordDescription;

  constructor(
    private readonly records: Records<Entity, Fields>,
    protected readonly views: Renderer,
    private readonly context: PageContext,
    private readonly options: PageOptions<Fields, Entity>,
  ) {
    this.#description = records.description;
  }

  async list(request: Request, response: Response): Promise<Reply> {
    const page = this.#for(response);
    const asked = new ListRequest(request, this.#description, this.context);
    const render = async (records: Entity[], data: object, status?: number): Promise<Reply> => {
      const form = await asked.formData(page.url('choices'));
      return this.#render(
        'list',
        response,
        { ...form, ...data, ...(await page.about(records)) },
        status,
      );
    };
    try {
      const dto = await asked.read(this.options.listDto);
      const spellings = asked.spellingsOf(dto);
      const better = spellings.betterQueryOf(request);
      if (better) return redirect(`${page.url('list')}?${better}`, 303);
      const list = await orLastPage({ ...dto, isBrief: true }, (each) => page.useCases.list(each));
      return await render(list.items, { filter: spellings.inForm, list });
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      return render([], { errors: asked.errorsOf(error) }, 422);
    }
  }

  async show(request: Request, response: Response): Promise<Reply> {
    const page = this.#for(response);
    const item = await page.find();
    const history = this.records.isAudited
      ? await historyPage(page.useCases, item.id, this.#description, this.context.links, response)
      : undefined;
    const recordVersion = versionOf(item, this.#description);
    return this.#renderRecord('show', item, response, { history, recordVersion });
  }

  async blank(request: Request, response: Response): Promise<Reply> {
    await this.#for(response).checkMayAdd();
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
      return this.#for(response).useCases.add(dto);
    });
  }

  async edit(request: Request, response: Response): Promise<Reply> {
    const record = await this.#for(response).findToWrite();
    return this.#renderForm(response, {
      id: record.id,
      values: valuesToEdit(this.options.dto, record),
    });
  }

  /** Saves only the fields that the user has changed, and answers 409 if someone else has changed one of them. */
  save(request: Request, response: Response): Promise<Reply> {
    const page = this.#for(response);
    const { id } = page;
    return this.#takeForm(request, response, id, async (values, unresolved) => {
      const edit = new FormEdit(this.options.dto, request);
      const changes = await validated(
        this.context.dtos,
        this.options.changesDto,
        dataOf(values, edit.touched),
        unresolved,
      );
      return page.useCases.change(id, changes, (stored) => edit.checkAgainst(stored, changes));
    });
  }

  async confirm(request: Request, response: Response): Promise<Reply> {
    return this.#renderRecord('delete', await this.#for(response).findToWrite(), response);
  }

  async remove(request: Request, response: Response): Promise<Reply> {
    const page = this.#for(response);
    try {
      await page.useCases.remove(page.id);
      return redirectWithNotice(page.url('list') + listQueryOf(request), {
        kind: 'deleted',
      });
    } catch (error) {
      const { status, detail, code } = this.context.problems.describe(error, requestIdOf(request));
      if (status >= 500 || status === 404 || error instanceof RecordForbidden) throw error;
      const reason = code.endsWith('_in_use') ? { isInUse: true } : { refusal: detail };
      return this.#renderRecord('delete', await page.find(), response, reason, status);
    }
  }

  async download(request: Request, response: Response): Promise<Reply> {
    const [field, { storage }] = [String(request.params.field), this.context];
    if (!storage || !fileFieldsIn(this.#description).includes(field)) throw new HttpError(404);
    const record = await this.#for(response).find();
    return downloadFile(storage, Reflect.get(record, field) as RecordFile | null);
  }

  async export(request: Request, response: Response): Promise<Reply> {
    const query = await new ListRequest(request, this.#description, this.context).read(
      this.options.listDto,
    );
    return this.#csv.export(query, response, { isForPerson: true });
  }

  async importForm(response: Response): Promise<Reply> {
    await this.#for(response).checkMayAdd();
    return this.#render('import', response, new ImportPage(this.#csv, this.context).data);
  }

  async import(request: Request, response: Response): Promise<Reply> {
    const page = new ImportPage(this.#csv, this.context);
    const outcome = await page.take(request, response);
    return 'added' in outcome
      ? redirectWithNotice(this.#for(response).url('list'), {
          kind: 'imported',
          subject: `${outcome.added} ${outcome.ignoredColumns?.join(', ') ?? ''}`,
        })
      : this.#render('import', response, { ...page.data, ...outcome.data }, outcome.status);
  }

  /** The names that a reference's box suggests while the user types. */
  async choices(request: Request, response: Response): Promise<string[]> {
    const { table, search } = request.query;
    const isKnown =
      typeof table === 'string' && Object.values(this.#description.references).includes(table);
    if (!isKnown || typeof search !== 'string' || search.includes('\0')) throw new HttpError(404);
    return this.#for(response).references.suggestions(table, search.trim());
  }

  /** Override it to give a template more. `data` has `list` or `item`, or the form's `values`. */
  protected dataFor(
    page: 'list' | 'show' | 'form' | 'delete',
    data: Record<string, unknown>,
    response: Response,
  ): object | Promise<object> {
    return {};
  }

  /** For a button of your own: a precondition that refuses if the record has changed since its page was shown. */
  protected ifUnchanged(request: Request): Precondition<Entity> {
    return (stored) => checkVersion(request, stored, this.#description);
  }

  /** For a button of your own: it leads back to the record, which shows that it was saved. */
  protected async backTo(record: Entity, response: Response): Promise<Reply> {
    return redirectWithNotice(await this.#for(response).placeOf(record), { kind: 'saved' });
  }

  async #takeForm(
    request: Request,
    response: Response,
    id: number | undefined,
    write: (values: Values, unresolved: ValidationError['errors']) => Promise<Entity>,
  ): Promise<Reply> {
    const page = this.#for(response);
    const { dto } = this.options;
    // A file that is too large is shown at its field, with the text that did arrive.
    const { failure } = exchangeOf(request).uploading ?? {};
    const values = (request.body = sentValues(
      dto,
      failure ? request.body : requestData(request).data,
    ));
    const editedRows = !failure && editRows(dto, values);
    if (editedRows)
      return this.#renderForm(response, {
        id,
        editedRows,
        ...refusedForm(request, { detail: '' }, { inWords: true }),
      });

    try {
      if (failure) throw failure;
      const unresolved = await page.references.resolveNames(values);
      dropBlankRows(dto, values);
      return await this.backTo(await write(values, unresolved), response);
    } catch (error) {
      const problem = this.context.problems.describe(error, requestIdOf(request));
      if (error instanceof StorageUnavailable) this.context.logger.error(error.message, { error });
      else if (problem.status >= 500) throw error;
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
    const page = this.#for(response);
    const conflicts = Object.entries(
      (data.errors ?? {}) as Record<string, { conflict?: { theirs: unknown } }>,
    );
    const theirs = Object.fromEntries(
      conflicts.map(([field, { conflict }]) => [field, conflict?.theirs]),
    );
    const choices = await page.references.choicesFor(
      [data.values, theirs, response.locals.unsentValues],
      Object.values(this.#description.references),
      page.url('choices'),
    );
    const files = await page.storedFiles(data.id as number | undefined);
    return this.#render(
      'form',
      response,
      { ...data, choices, files, fileRules: fileRules(this.options.dto) },
      status,
    );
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
      { ...data, item, referrers, ...(await this.#for(response).about([item])) },
      status,
    );
  }

  async #render(
    page: 'list' | 'show' | 'form' | 'delete' | 'import',
    response: Response,
    data: Record<string, unknown>,
    status?: number,
  ): Promise<Reply> {
    const more = page !== 'import' && (await this.dataFor(page, data, response));
    return this.views.render(
      `${this.options.templates}/${page}.twig`,
      { ...data, ...more },
      { status },
    );
  }

  get #csv(): ResourceCsv<Entity, Fields> {
    if (this.options.csv) return this.options.csv;
    throw new Error(`${this.constructor.name} has routes for CSV, and lacks the option "csv".`);
  }

  #for(response: Response): PageRequest<Entity, Fields> {
    return new PageRequest(this.records, this.context, response);
  }
}
