import { injectable } from 'inversify';
import { DomainEvents } from '../../database/application/domain-events.js';
import { Database } from '../../database/infrastructure/database.js';
import type { AnyTables } from '../../database/infrastructure/records/record-queries.js';
import { Organisations } from '../application/organisations.js';
import { DeclaredTables } from './declared-tables.js';
import { readSchema, type SchemaFact } from './read-schema.js';

@injectable()
export class KyselyOrganisations extends Organisations {
  constructor(
    private readonly database: Database,
    private readonly tables: DeclaredTables,
    private readonly events: DomainEvents,
  ) {
    super();
  }

  delete(id: number): Promise<void> {
    return this.database.runWithoutTimeout(async () => {
      const facts = await this.across(() => readSchema(this.database));
      await this.within(id, async () => {
        for (const table of this.#withoutCascade(facts)) await this.#db.deleteFrom(table).execute();
      });
      const deleted = await this.#db
        .deleteFrom('organisations')
        .where('id', '=', id)
        .returning('name')
        .executeTakeFirst();
      const event = { action: 'deleted', subject: 'organisations', subjectId: id, isGlobal: true };
      if (deleted) await this.events.publish({ ...event, subjectName: deleted.name as string });
    });
  }

  protected async ids(): Promise<number[]> {
    const rows = await this.#db.selectFrom('organisations').select('id').orderBy('id').execute();
    return rows.map(({ id }) => id as number);
  }

  /** The tables that the deletion would not reach by itself, each before those that it refers to. */
  #withoutCascade(facts: readonly SchemaFact[]): string[] {
    const left = new Set(
      facts.map(({ name }) => name).filter((name) => this.tables.scoped.has(name.toLowerCase())),
    );
    for (const { name, kind } of facts)
      if (kind === 'view' || kind === 'cascade') left.delete(name);

    const inOrder = (table: string): string[] => {
      if (!left.delete(table)) return [];
      const referrers = facts.filter(
        ({ kind, detail }) => kind === 'reference' && detail === table,
      );
      return [...referrers.flatMap(({ name }) => inOrder(name)), table];
    };
    return [...left].flatMap(inOrder);
  }

  get #db(): AnyTables {
    return this.database.query as unknown as AnyTables;
  }
}
