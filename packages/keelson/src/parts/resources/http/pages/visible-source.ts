import { currentLocale } from '../../../../exchange/current-locale.js';
import type { Request, Router } from '../../../../index.js';
import { mayOpen, mayRead } from '../../../forms/http/route-access.js';
import type { Actors, RecordSource } from '../../application/record-source.js';
import type { NameQuery } from '../../application/repository.js';
import { capitalised } from '../../application/words.js';

/** A record as a page names it. */
export interface Link {
  readonly id: number;
  readonly name: string;
  /** Its page, if it has one that the user may open. */
  readonly url?: string;
}

/** The start of the names of a resource's page routes: `stockItemPages`. */
export function pagesOf(one: string): string {
  return `${one.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase())}Pages`;
}

/** One table's names, as far as one request may see them. */
export class VisibleSource {
  /** Both the policy and the middleware of the table's own routes have a say. */
  readonly isReadable: boolean;
  readonly #pages: string;

  constructor(
    readonly source: RecordSource,
    private readonly router: Router,
    private readonly request: Request,
    private readonly actors: Actors,
    private readonly withRetired = false,
  ) {
    const { one, table } = source.description;
    this.#pages = pagesOf(one);
    const routes = [
      `${this.#pages}.show`,
      `${this.#pages}.list`,
      `${table.replaceAll('_', '-')}.show`,
    ];
    const route = routes.find((name) => router.has(name));
    this.isReadable =
      (!source.isGuarded || Boolean(actors[source.actor])) &&
      (!route || mayRead(router, route, request, actors.user));
  }

  async find(query: NameQuery): Promise<Link[]> {
    const found = this.isReadable
      ? await this.source.names(
          { withRetired: this.withRetired, ...query },
          this.actors[this.source.actor],
        )
      : [];
    return found.map(({ id, name }) => ({
      id,
      name: name?.trim() || this.#unnamed(id),
      url: this.urlFor('show', { id }),
    }));
  }

  /** Every id gets a link. That of a record which the user may not see has only its number. */
  async linksTo(ids: readonly number[]): Promise<Record<number, Link>> {
    const found =
      ids.length > 0 ? await this.find({ ids, limit: ids.length, withRetired: true }) : [];
    const unnamed = ids.map((id) => ({ id, name: this.#unnamed(id) }));
    return Object.fromEntries([...unnamed, ...found].map((link) => [link.id, link]));
  }

  urlFor(page: 'show' | 'list', params: object, query?: object): string | undefined {
    const name = `${this.#pages}.${page}`;
    const all = { ...this.request.params, ...params };
    const isComplete = this.router.named(name)?.placeholders.every((each) => each in all);
    return isComplete && mayOpen(this.router, name, this.actors.user, this.actors.member)
      ? this.router.urlFor(name, all, query)
      : undefined;
  }

  #unnamed(id: number): string {
    const [locale, one] = [currentLocale(), capitalised(this.source.description.one)];
    if (locale.language.startsWith('en')) return `${one} ${id}`;
    return locale.find(one + ' {id}', { id }) ?? locale.t('Record {id}', { id });
  }
}
