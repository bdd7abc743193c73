import { IsOptional, MaxLength } from 'class-validator';
import { injectable } from 'inversify';
import { Handler, IsFile, Upload } from 'keelson';
import {
  Database,
  DatabaseClock,
  Idempotent,
  Migration,
  KyselyRepository,
  type SchemaChange,
} from 'keelson/database';
import {
  downloadFile,
  FileSweeper,
  newFile,
  Storage,
  StoreAhead,
  type RecordFile,
} from 'keelson/files';
import { column, GuardedRecords, mapRecordErrors, RecordCatalog } from 'keelson/resources';
import { middleware } from '../../../../../app/middleware.js';
import { routes } from '../../../../../app/routes.js';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { FixedClock } from '../../../../../test/support/fixed-clock.js';
import { startApp } from '../../../../../test/support/start-app.js';

type Fields = { title: string; scan: RecordFile | null };

class CreateReceipts extends Migration {
  readonly name = '20990101000000_create_receipts';

  async up(change: SchemaChange) {
    const table = change.tableWithId('receipts').addColumn('scan', 'text');
    await table.addColumn('title', 'text', (each) => each.unique()).execute();
  }

  async down() {}
}

@injectable()
class Receipts extends KyselyRepository<Fields & { id: number }, Fields> {
  constructor(database: Database, clock: DatabaseClock) {
    const columns = { title: column.string('title'), scan: column.file('scan').optional() };
    super(database, clock, { name: 'receipts', one: 'receipt', search: [], columns });
  }
}

@injectable()
class ManageReceipts extends GuardedRecords<Fields & { id: number }, Fields, string> {
  constructor(receipts: Receipts, catalog: RecordCatalog, database: Database) {
    super(
      receipts,
      { visibleTo: () => ({}), mayWrite: (user) => user === 'clerk' },
      catalog,
      database,
    );
  }
}

class ReceiptDto {
  @MaxLength(10) title!: string;
  @IsOptional() @IsFile({ types: ['application/pdf'] }) scan: Upload | null = null;
}

@injectable()
class ReceiptController {
  constructor(
    private readonly manage: ManageReceipts,
    private readonly storage: Storage,
  ) {}

  @Handler()
  async add(dto: ReceiptDto) {
    return { id: (await this.manage.add('clerk', dto)).id };
  }

  @Handler()
  async download(id: number) {
    return downloadFile(this.storage, (await this.manage.find('clerk', id)).scan);
  }
}

export const note = (text = 'A note') => newFile('note.txt', 'text/plain', text);
export const nameOf = (file: RecordFile | null) => `${file?.key?.slice(0, 2)}/${file?.key}`;

/** The application with receipts, each of which may have a file. */
export async function startFiles(config: Record<string, unknown>) {
  const clock = new FixedClock(new Date());
  const app = await startApp({
    config,
    override(container) {
      container.bind(Migration).to(CreateReceipts);
      container.rebind(Clock).toConstantValue(clock);
    },
    middleware(application, settings) {
      middleware(application, settings);
      mapRecordErrors(application);
    },
    routes(router, settings) {
      routes(router, settings);
      router.post('/receipts', [ReceiptController, 'add']).middleware(StoreAhead, Idempotent);
      router.get('/receipts/{id}/scan', [ReceiptController, 'download']);
    },
  });
  const { container } = app;
  return {
    app,
    clock,
    storage: container.get(Storage),
    database: container.get(Database),
    sweeper: container.get(FileSweeper),
    receipts: container.get(Receipts),
    manage: container.get(ManageReceipts),
  };
}
