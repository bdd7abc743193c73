import { injectable } from 'inversify';
import { Router, type Request, type Response } from '../../../../index.js';
import { RecordCatalog } from '../../application/record-catalog.js';
import { idsByTable, referencesIn } from '../../application/references.js';
import type { RecordDescription } from '../../application/repository.js';
import { capitalised, wordsOf } from '../../application/words.js';
import { VisibleSource, type Link } from './visible-source.js';

const SHOWN_REFERRERS = 10;

/** The records of one table that refer to a record by one field. */
export interface Referrers {
  readonly title: string;
  /** The field, if its name says more than the record's does. */
  readonly role: string | undefined;
  readonly links: readonly Link[];
  readonly hasMore: boolean;
  /** The list of them all. */
  readonly url: string | undefined;
}

/** Names and links for a page, as far as its user may see the records behind them. */
@injectable()
export class RecordLinks {
  constructor(
    private readonly catalog: RecordCatalog,
    private readonly router: Router,
  ) {}

  /** What refers to a record, for the macro `referrers` in kit/lists.twig. */
  async referrers(response: Response, table: string, id: number): Promise<Referrers[]> {
    const groups: Referrers[] = [];
    for (const source of await this.catalog.sources()) {
      const { references, table: own } = source.description;
      const fields = Object.keys(references).filter((field) => references[field] === table);
      for (const field of fields) {
        const visible = await this.sourceFor(response, own);
        const links = await visible.find({ refersTo: { field, id }, limit: SHOWN_REFERRERS + 1 });
        if (links.length === 0) continue;
        groups.push({
          title: capitalised(wordsOf(own)),
          role:
            fields.length > 1 || own === table
              ? capitalised(wordsOf(field, { isReference: true }))
              : undefined,
          links: links.slice(0, SHOWN_REFERRERS),
          hasMore: links.length > SHOWN_REFERRERS,
          url: field.includes('.')
            ? undefined
            : visible.urlFor('list', {}, { filter: { [field]: id } }),
        });
      }
    }
    return groups;
  }

  /** @internal What some records refer to, by table and id. It takes one query for each table. */
  async targetsOf(
    response: Response,
    description: RecordDescription,
    records: readonly object[],
  ): Promise<Record<string, Record<number, Link>>> {
    const links: Record<string, Record<number, Link>> = {};
    for (const [table, ids] of idsByTable(
      records.flatMap((record) => referencesIn(description, record)),
    ))
      links[table] = await (await this.sourceFor(response, table)).linksTo(ids);
    return links;
  }

  /** @internal */
  async sourceFor(response: Response, table: string, withRetired = false): Promise<VisibleSource> {
    const request = response.req as Request;
    return new VisibleSource(
      await this.catalog.sourceOf(table),
      this.router,
      request,
      response.locals,
      withRetired,
    );
  }
}
