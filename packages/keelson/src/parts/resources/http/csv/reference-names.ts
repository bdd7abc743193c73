import type { VisibleSource } from '../pages/visible-source.js';
import { fold } from '../../infrastructure/text-search.js';
import { BadCell } from './csv-errors.js';

/** Up to so many names are held in memory. Beyond that, an export adds each id and an import searches. */
const MOST_NAMES = 50_000;
/** `Harbour (#12)`, as a select tells two of one name apart, or `#12`. */
const WITH_ID = /^(?:(.*) \(#(\d{1,15})\)|#(\d{1,15}))$/s;

const UNKNOWN = new BadCell('unknown_name', '$property is not the name of an existing record');

/** The records of one table by name, as far as the user may see them. */
export class ReferenceNames {
  readonly #names = new Map<number, string>();
  readonly #ids = new Map<string, number[]>();
  #isComplete: boolean | undefined;

  constructor(private readonly source: VisibleSource) {}

  /** For each id, a cell that reads back as that id. */
  async cellsFor(ids: readonly number[]): Promise<Map<number, string>> {
    await this.#load();
    const missing = ids.filter((id) => !this.#names.has(id));
    const found =
      missing.length > 0
        ? await this.source.find({ ids: missing, limit: missing.length, withRetired: true })
        : [];
    const others = new Map(found.map(({ id, name }) => [id, name]));
    return new Map(
      ids.map((id) => {
        const name = this.#names.get(id) ?? others.get(id);
        if (name === undefined) return [id, `#${id}`];
        const isUnique = this.#isComplete && String(this.#ids.get(keyOf(name))) === String(id);
        return [id, isUnique && !WITH_ID.test(name) ? name : `${name} (#${id})`];
      }),
    );
  }

  async idOf(cell: string): Promise<number | BadCell> {
    await this.#load();
    const [, name, digits, bare] = WITH_ID.exec(cell) ?? [];
    if (bare) return Number(bare);
    // The id may be one of another database, so the name has to agree.
    if (name && keyOf((await this.#nameOf(Number(digits))) ?? '') === keyOf(name))
      return Number(digits);

    const same = await this.#named(name && !this.#ids.has(keyOf(cell)) ? name : cell);
    const exact = same.length > 1 ? same.filter((each) => each.name === cell) : same;
    if (exact.length === 1) return exact[0]!.id;
    if (same[0])
      return new BadCell(
        'ambiguous_name',
        '$property names several records. Add the number of the one you mean, as in $constraint1',
        `${same[0].name} (#${same[0].id})`,
      );

    // A number is an id, unless the records are named by numbers themselves.
    const byId = /^\d{1,15}$/.test(cell) ? await this.#nameOf(Number(cell)) : undefined;
    return byId === undefined || /^\d+$/.test(byId) ? UNKNOWN : Number(cell);
  }

  /** For a record that the import itself has added, which later lines may refer to. */
  async learn(id: number): Promise<void> {
    if (!this.#isComplete) return;
    for (const link of await this.source.find({ ids: [id], limit: 1 })) this.#note(link);
  }

  async #load(): Promise<void> {
    if (this.#isComplete !== undefined) return;
    const all = await this.source.find({ limit: MOST_NAMES + 1 });
    this.#isComplete = all.length <= MOST_NAMES;
    if (this.#isComplete) for (const link of all) this.#note(link);
  }

  #note({ id, name }: { id: number; name: string }): void {
    this.#names.set(id, name);
    const same = this.#ids.get(keyOf(name));
    if (same) same.push(id);
    else this.#ids.set(keyOf(name), [id]);
  }

  async #nameOf(id: number): Promise<string | undefined> {
    return this.#names.get(id) ?? (await this.source.find({ ids: [id], limit: 1 }))[0]?.name;
  }

  async #named(name: string): Promise<{ id: number; name: string }[]> {
    if (!this.#isComplete)
      return this.source.find({ search: name.slice(0, 250), isWhole: true, limit: 20 });
    return (this.#ids.get(keyOf(name)) ?? []).map((id) => ({ id, name: this.#names.get(id)! }));
  }
}

function keyOf(name: string): string {
  return fold(name).replace(/\s+/g, ' ').trim();
}
