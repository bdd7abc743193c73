import { injectable } from 'inversify';
import { requestIdOf, ValidationError, type Request, type Response } from '../../../index.js';
import type { Values } from '../../forms/http/form-values.js';
import { orLastPage, refusedForm } from '../../forms/http/index.js';
import { RecordCatalog } from '../../resources/application/record-catalog.js';
import { inWords, withChangeLines } from '../../resources/http/pages/change-lines.js';
import { FilterSpellings } from '../../resources/http/pages/filter-spellings.js';
import { PageContext } from '../../resources/http/pages/page-context.js';
import { dataOf, validated } from '../../resources/http/pages/submitted-form.js';
import { AuditTrail, type AuditEntry } from '../application/audit-trail.js';
import { AuditListDto } from './audit-list-dto.js';

/** What templates/audit/list.twig shows. With `betterQuery`, go there in its place. */
export interface AuditLogPage {
  readonly data: object;
  readonly status?: number;
  readonly betterQuery?: string;
}

/** Reads a request's filters, and gives the page of entries with their links. */
@injectable()
export class AuditLog {
  constructor(
    private readonly trail: AuditTrail,
    private readonly catalog: RecordCatalog,
    private readonly context: PageContext,
  ) {}

  async pageFor(request: Request, response: Response): Promise<AuditLogPage> {
    const { dtos, problems, router } = this.context;
    const sent = structuredClone({ ...request.query }) as Values;
    const { page: _, ...query } = dataOf(sent);
    const { subjects, actions } = await this.trail.kinds();
    const data = {
      route: router.matching(request)[0]?.route.name,
      query,
      filter: query.filter,
      subjects: subjects.map((name) => ({ name, words: inWords(name) })),
      actions: actions.map((name) => ({ name, words: inWords(name) })),
    };
    try {
      const dto = await validated(dtos, AuditListDto, sent, []);
      const spellings = new FilterSpellings({ ...(query.filter as Values) }, dto.filter ?? {});
      const betterQuery = spellings.betterQueryOf(request);
      if (betterQuery) return { data, betterQuery };
      const list = await orLastPage(dto, (each) => this.trail.list(each));
      const items = await this.#shown(list.items, response);
      return { data: { ...data, filter: spellings.inForm, list: { ...list, items } } };
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const problem = problems.describe(error, requestIdOf(request));
      const { errors } = refusedForm(request, problem, { inWords: true, sent });
      return { data: { ...data, errors }, status: 422 };
    }
  }

  async #shown(entries: readonly AuditEntry[], response: Response): Promise<object[]> {
    const { links } = this.context;
    const descriptions = new Map(
      (await this.catalog.sources()).map(({ description }) => [description.table, description]),
    );
    const urls = new Map<string, string | undefined>();
    for (const subject of new Set(entries.map((entry) => entry.subject))) {
      if (!descriptions.has(subject)) continue;
      const ids = entries.flatMap((entry) =>
        entry.subject === subject && /^\d{1,15}$/.test(entry.subjectId)
          ? Number(entry.subjectId)
          : [],
      );
      const found = await (await links.sourceFor(response, subject)).linksTo(ids);
      for (const { id, url } of Object.values(found)) urls.set(`${subject} ${id}`, url);
    }
    const shown = await withChangeLines(entries, ({ subject }) => descriptions.get(subject), {
      links,
      response,
    });
    return shown.map((entry) => ({
      ...entry,
      subjectWords: inWords(entry.subject),
      url: urls.get(`${entry.subject} ${entry.subjectId}`),
    }));
  }
}
