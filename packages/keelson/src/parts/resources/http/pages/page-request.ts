import type { Response } from '../../../../index.js';
import { listQueryOf } from '../../../forms/http/index.js';
import { RecordForbidden, RecordNotFound } from '../../application/record-errors.js';
import type { Actors } from '../../application/record-source.js';
import type { RecordDescription, Stored } from '../../application/repository.js';
import type { UseCases } from '../../application/use-cases.js';
import { allowedActions, mayAdd, type AllowedActions } from './allowed-actions.js';
import { fileFieldsIn, fileLinks } from './file-links.js';
import type { PageContext } from './page-context.js';
import { ReferenceFields } from './reference-fields.js';
import { pagesOf } from './visible-source.js';

/** A subclass of GuardedRecords or OpenRecords. */
export interface Records<Entity, Fields> {
  readonly description: RecordDescription;
  readonly actor?: keyof Actors;
  readonly isAudited?: boolean;
  onBehalfOf(user: never): UseCases<Entity, Fields>;
}

/** A resource as one request sees it: its user's records, and the links that they may follow. */
export class PageRequest<Entity extends Stored & Fields, Fields> {
  readonly useCases: UseCases<Entity, Fields>;
  readonly references: ReferenceFields;
  readonly #description: RecordDescription;
  readonly #pages: string;

  constructor(
    records: Records<Entity, Fields>,
    private readonly context: PageContext,
    private readonly response: Response,
  ) {
    this.#description = records.description;
    this.#pages = pagesOf(records.description.one);
    this.useCases = records.onBehalfOf(response.locals[records.actor ?? 'user'] as never);
    this.references = new ReferenceFields(context.links, records.description, response);
  }

  /** That of the route. */
  get id(): number {
    const { id } = this.response.req.params;
    if (Number.isSafeInteger(Number(id))) return Number(id);
    throw new RecordNotFound(this.#description.one, String(id));
  }

  find(): Promise<Entity> {
    return this.useCases.find(this.id);
  }

  async findToWrite(): Promise<Entity> {
    const record = await this.find();
    if (await this.useCases.mayWrite(record)) return record;
    throw new RecordForbidden(this.#description.one);
  }

  async checkMayAdd(): Promise<void> {
    if (!(await mayAdd(this.useCases))) throw new RecordForbidden(this.#description.one);
  }

  url(page: string, params: object = {}): string {
    return this.context.router.urlFor(`${this.#pages}.${page}`, {
      ...this.response.req.params,
      ...params,
    });
  }

  /** The record's page, or the list if the change has put the record out of its user's sight. */
  async placeOf({ id }: Entity): Promise<string> {
    const source = await this.context.links.sourceFor(this.response, this.#description.table);
    const isVisible = (await source.find({ ids: [id], limit: 1 })).length > 0;
    return isVisible ? this.url('show', { id }) : this.url('list') + listQueryOf(this.response.req);
  }

  /** What a page needs to show some records. */
  async about(
    records: readonly Entity[],
  ): Promise<{ links: object; files: object; may: AllowedActions }> {
    const { router, links } = this.context;
    const { user, member }: Actors = this.response.locals;
    return {
      links: await links.targetsOf(this.response, this.#description, records),
      files: this.#filesOf(records),
      may: await allowedActions(this.useCases, records, {
        router,
        pages: this.#pages,
        user,
        member,
      }),
    };
  }

  /** For a form, whose own values hold no file. Its record may have been deleted meanwhile. */
  async storedFiles(id: number | undefined): Promise<object> {
    if (id === undefined || fileFieldsIn(this.#description).length === 0) return {};
    try {
      return this.#filesOf([await this.useCases.find(id)]);
    } catch (error) {
      if (error instanceof RecordNotFound) return {};
      throw error;
    }
  }

  #filesOf(records: readonly Entity[]): object {
    return fileLinks(this.#description, records, (field, id) =>
      this.context.router.has(`${this.#pages}.download.${field}`)
        ? this.url(`download.${field}`, { id, field })
        : undefined,
    );
  }
}
