import { injectable } from 'inversify';
import type { TestAppOptions } from 'keelson';
import { AuditedRepository, AuditTrail } from 'keelson/audit';
import { Database, DatabaseClock, Migration, type SchemaChange } from 'keelson/database';
import { column, GuardedRecords, RecordCatalog, RecordSource } from 'keelson/resources';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { FixedClock } from '../../../../../test/support/fixed-clock.js';
import { startApp } from '../../../../../test/support/start-app.js';

export interface CardFields {
  name: string;
  ownerId: number;
  iban: string | null;
  apiKey: string | null;
  seenAt: Date | null;
  lines: { text: string; pin: string | null }[];
}
export type Card = CardFields & { id: number; updatedAt: Date };

class CreateCards extends Migration {
  readonly name = '20990101000000_create_cards';

  async up(change: SchemaChange) {
    const cards = change
      .tableWithId('cards')
      .addColumn('owner_id', 'integer')
      .addColumn('seen_at', 'timestamptz')
      .addColumn('updated_at', 'timestamptz');
    await cards
      .addColumn('name', 'text', (each) => each.unique())
      .addColumn('iban', 'text')
      .addColumn('api_key', 'text')
      .execute();
    const lines = change
      .tableWithId('card_lines')
      .addColumn('card_id', 'integer')
      .addColumn('sort_order', 'integer');
    await lines.addColumn('text', 'text').addColumn('pin', 'text').execute();
  }

  async down() {}
}

@injectable()
export class Cards extends AuditedRepository<Card, CardFields> {
  constructor(database: Database, clock: DatabaseClock, trail: AuditTrail) {
    const columns = {
      name: column.string('name'),
      ownerId: column.integer('owner_id'),
      iban: column.string('iban').optional().secret(),
      apiKey: column.string('api_key').optional(),
      seenAt: column.datetime('seen_at').optional(),
      updatedAt: column.updatedAt('updated_at'),
      lines: column.rows('card_lines', 'card_id', {
        text: column.string('text'),
        pin: column.string('pin').optional(),
      }),
    };
    super(
      database,
      clock,
      { name: 'cards', one: 'card', label: 'name', search: [], columns },
      trail,
    );
  }

  rename(id: number, name: string) {
    const update = (this.database.query as any)
      .updateTable('cards')
      .set({ name })
      .where('id', '=', id);
    return this.recording(id, () => update.execute());
  }
}

/** A card is seen only by its owner. */
@injectable()
export class ManageCards extends GuardedRecords<Card, CardFields, { id: number }> {
  constructor(cards: Cards, catalog: RecordCatalog, database: Database) {
    super(
      cards,
      { visibleTo: ({ id }) => ({ ownerId: id }), mayWrite: () => true },
      catalog,
      database,
    );
  }
}

export const PAGE = { page: 1, perPage: 100 };
export const card = (fields: Partial<CardFields> = {}): CardFields => ({
  name: 'A',
  ownerId: 1,
  iban: null,
  apiKey: null,
  seenAt: null,
  lines: [],
  ...fields,
});

export async function startAudited(options: TestAppOptions = {}) {
  const clock = new FixedClock(new Date('2027-03-31T12:00:00Z'));
  const app = await startApp({
    ...options,
    override(container) {
      container.bind(Migration).to(CreateCards);
      container.bind(RecordSource).toService(ManageCards);
      container.rebind(Clock).toConstantValue(clock);
      return options.override?.(container);
    },
  });
  const { container } = app;
  const trail = container.get(AuditTrail);
  return {
    app,
    clock,
    trail,
    cards: container.get(Cards),
    manage: container.get(ManageCards),
    database: container.get(Database),
    /** Oldest first. */
    entriesOf: async (subject = 'cards') =>
      (await trail.list({ ...PAGE, sort: 'id', filter: { subject } })).items,
  };
}
