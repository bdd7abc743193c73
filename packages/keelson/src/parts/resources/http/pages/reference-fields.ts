import { currentLocale } from '../../../../exchange/current-locale.js';
import type { FieldError, Response } from '../../../../index.js';
import { cachedIntl } from '../../../../locale/cached-intl.js';
import { trimmed } from '../../../forms/http/tidy.js';
import { idAt, idsByTable, referencesIn, type Reference } from '../../application/references.js';
import type { RecordDescription } from '../../application/repository.js';
import { fold } from '../../infrastructure/text-search.js';
import type { RecordLinks } from './record-links.js';
import type { Link, VisibleSource } from './visible-source.js';

/** Above this, a select gives way to a box that finds a record by its name. */
const LONGEST_SELECT = 200;
const MOST_MATCHES = 20;
const LONGEST_NAME = 250;

/** What a form offers for the references to one table. With neither `all` nor `url`, it asks for the id. */
export interface Choices {
  /** Every record's name by its id, sorted. */
  readonly all?: Map<number, string>;
  /** Where a script gets suggestions, if there are too many for a select. */
  readonly url?: string;
  /** The names of those that the form holds. */
  readonly names: Record<number, string>;
}

/**
 * The references in one request's form or filter. A box that finds by name sends `clientId:name` beside
 * `clientId`, and `clientId:chosen` once it has come back with `clientId:matches` to choose from.
 */
export class ReferenceFields {
  constructor(
    private readonly links: RecordLinks,
    private readonly description: RecordDescription,
    private readonly response: Response,
    /** A filter also offers what only stored records can refer to. */
    private readonly isFilter = false,
  ) {}

  async choicesFor(
    values: readonly unknown[],
    tables: Iterable<string>,
    url: string,
  ): Promise<Record<string, Choices>> {
    const held = idsByTable(values.flatMap((each) => referencesIn(this.description, each)));
    const choices: Record<string, Choices> = {};
    for (const table of new Set(tables)) {
      const source = await this.links.sourceFor(this.response, table, this.isFilter);
      const first = await source.find({ limit: LONGEST_SELECT + 1 });
      const own = Object.values(await source.linksTo(held.get(table) ?? []));
      const names = Object.fromEntries(own.map(({ id, name }) => [id, name]));
      if (!source.isReadable) choices[table] = { names };
      else if (first.length > LONGEST_SELECT)
        choices[table] = { names, url: `${url}?table=${table}` };
      else choices[table] = { names, all: labelled([...own, ...first]) };
    }
    return choices;
  }

  async suggestions(table: string, search: string): Promise<string[]> {
    const source = await this.links.sourceFor(this.response, table, this.isFilter);
    const found = await source.find({ search: search.slice(0, LONGEST_NAME), limit: MOST_MATCHES });
    return [...labelled(found).values()];
  }

  /** Turns the typed names into ids, in place. Gives an error for each that names no single record. */
  async resolveNames(values: unknown, prefix = ''): Promise<FieldError[]> {
    const typed = referencesIn(this.description, values).filter(
      ({ holder, key }) => typeof holder[`${key}:name`] === 'string',
    );
    const errors: FieldError[] = [];
    for (const [table, ids] of idsByTable(typed)) {
      const source = await this.links.sourceFor(this.response, table, this.isFilter);
      const held = await source.linksTo(ids);
      for (const reference of typed.filter((each) => each.table === table)) {
        const refusal = await resolve(reference, source, held[idAt(reference) ?? NaN]);
        if (refusal)
          errors.push({ field: prefix + reference.path, code: 'unresolved_name', ...refusal });
      }
    }
    return errors;
  }
}

async function resolve(
  { holder, key }: Reference,
  source: VisibleSource,
  held: Link | undefined,
): Promise<Pick<FieldError, 'message'> | undefined> {
  const name = trimmed(String(holder[`${key}:name`])).slice(0, LONGEST_NAME);
  // A match is sent with the text that found it, and counts only while the box still holds that.
  const chosen = holder[`${key}:chosen`];
  const [, match, searched = ''] =
    /^(\d{1,15}) (.*)$/s.exec(typeof chosen === 'string' ? chosen : '') ?? [];
  let id: number | '' | undefined = name === '' ? '' : undefined;
  if (match && trimmed(searched) === name) id ??= Number(match);
  // An input drops line breaks, and a stored name may have some.
  if (held && held.name.replace(/[\r\n]/g, '') === name) id ??= held.id;
  id ??= await onlyOneNamed(name, source);

  delete holder[`${key}:chosen`];
  holder[key] = String(id ?? '');
  if (id !== undefined) {
    delete holder[`${key}:name`];
    return undefined;
  }

  const same = await source.find({ search: name, isWhole: true, limit: MOST_MATCHES });
  const matches = same.length > 0 ? same : await source.find({ search: name, limit: MOST_MATCHES });
  holder[`${key}:matches`] = [...labelled(matches)].map(([each, label]) => ({
    id: each,
    name: label,
  }));
  return matches.length > 0
    ? { message: 'choose one of the matches, or type more of the name' }
    : { message: 'nothing has this name' };
}

async function onlyOneNamed(name: string, source: VisibleSource): Promise<number | undefined> {
  const { one, label } = source.source.description;
  const same = await source.find({ search: name, isWhole: true, limit: MOST_MATCHES });
  const exact = same.length > 1 ? same.filter((link) => link.name === name) : same;
  if (exact.length === 1 && same.length < MOST_MATCHES) return exact[0]?.id;

  // `Harbour (#12)` as a suggestion has it, `#12`, or `Warehouse 12` for one without a name.
  const [, before = '', digits] = /^(.*?)(\d{1,15})\)?$/s.exec(fold(name)) ?? [];
  if (same.length > 0 || !digits) return undefined;
  const [found] = await source.find({ ids: [Number(digits)], limit: 1 });
  const beginnings = ['#', fold(`${found?.name} (#`), ...(label ? [] : ['', `${one} `])];
  const isNamed = beginnings.includes(before) || fold(found?.name ?? '') === fold(name);
  return isNamed ? found?.id : undefined;
}

/** Sorted by name. Records of the same name are told apart by their ids. */
function labelled(links: readonly Link[]): Map<number, string> {
  const unique = [...new Map(links.map((link) => [link.id, link])).values()];
  const isShared = ({ id, name }: Link): boolean =>
    unique.some((other) => other.name === name && other.id !== id);
  const collator = cachedIntl(Intl.Collator, currentLocale().language, { numeric: true });
  const sorted = unique.toSorted((a, b) => collator.compare(a.name, b.name) || a.id - b.id);
  return new Map(
    sorted.map((link) => [link.id, isShared(link) ? `${link.name} (#${link.id})` : link.name]),
  );
}
