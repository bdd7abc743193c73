import { sql } from 'kysely';
import { withOrganisation } from '../../../../logging/organisation-scope.js';
import { ValueTaken } from '../../../resources/application/record-errors.js';
import type { RecordDescription } from '../../../resources/application/repository.js';
import { CannotSeed, Seeder, type SeedOptions } from '../../application/seeder.js';
import type { Database } from '../database.js';
import type { AnyTables } from '../records/record-queries.js';
import { Sample } from './sample.js';

const ATTEMPTS = 30;
const MOST_TARGETS = 10_000;

interface Store<Fields> {
  readonly description: RecordDescription;
  add(fields: Fields): Promise<{ readonly id: number }>;
}

/**
 * Fills a resource's table up with made-up records, and an organisation's in each organisation. They go
 * straight to the repository, past the policy and `check()`.
 */
export abstract class RecordSeeder<Fields> extends Seeder {
  readonly name: string;
  override readonly after: readonly string[];
  override readonly isForDevelopment: boolean = true;

  constructor(
    private readonly repository: Store<Fields>,
    private readonly database: Database,
    private readonly clock: { now(): Date },
  ) {
    super();
    this.name = repository.description.table;
    this.after = [...new Set(Object.values(repository.description.references))];
  }

  async seed({ count }: SeedOptions): Promise<number> {
    if (!this.database.guard?.isScoped(this.name)) return this.#fillUpTo(count);
    const ids = await this.#idsIn('organisations');
    if (ids.length === 0)
      throw new CannotSeed('They belong to an organisation, and there is none. Create one first.');
    let added = 0;
    for (const id of ids) added += await withOrganisation(id, () => this.#fillUpTo(count));
    return added;
  }

  /** The fields of one record. */
  protected abstract fields(sample: Sample): Fields | Promise<Fields>;

  async #fillUpTo(count: number): Promise<number> {
    const { total } = await this.#db
      .selectFrom(this.name)
      .select(sql<number>`count(*)`.as('total'))
      .executeTakeFirstOrThrow();
    const targets = new Map<string, number[]>();
    for (const table of this.after) targets.set(table, await this.#idsIn(table));

    let added = 0;
    for (; total + added < count; added++) {
      const id = await this.#add(total + added + 1, targets);
      if (id === undefined) break;
      targets.get(this.name)?.push(id);
    }
    return added;
  }

  /** Gives nothing if the values of a unique field have run out. */
  async #add(number: number, targets: Map<string, number[]>): Promise<number | undefined> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const origin = { table: this.name, now: this.clock.now(), attempt, targets };
      try {
        return (await this.repository.add(await this.fields(new Sample(number, origin)))).id;
      } catch (error) {
        if (!(error instanceof ValueTaken)) throw error;
      }
    }
    return undefined;
  }

  async #idsIn(table: string): Promise<number[]> {
    const column = table === 'organisation_members' ? 'user_id' : 'id';
    const query = this.#db.selectFrom(table).select(column).orderBy(column).limit(MOST_TARGETS);
    return (await query.execute()).map((row) => row[column] as number);
  }

  get #db(): AnyTables {
    return this.database.query as unknown as AnyTables;
  }
}
