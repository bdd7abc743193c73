import { Type } from 'class-transformer';
import { IsBoolean, IsIn, IsOptional, IsString, MaxLength, ValidateNested } from 'class-validator';
import { injectable } from 'inversify';
import { FromQuery, Handler, HttpError, json, Nullable, type Response } from 'keelson';
import { AuditedRepository, AuditTrail } from 'keelson/audit';
import {
  Database,
  DatabaseClock,
  Idempotent,
  Migration,
  type SchemaChange,
} from 'keelson/database';
import { IsDay, IsExactDecimal, IsId, IsInteger, IsMoment, Trimmed } from 'keelson/forms/http';
import {
  column,
  CsvImportDto,
  GuardedRecords,
  listDto,
  mapRecordErrors,
  PageContext,
  RecordCatalog,
  RecordSource,
  ResourceCsv,
} from 'keelson/resources';
import { middleware } from '../../../../../app/middleware.js';
import { routes } from '../../../../../app/routes.js';
import type { User } from '../../../../../app/src/domain/accounts/user.js';
import { RequireUser } from '../../../../../app/src/http/accounts/require-user.js';
import { PagingDto } from '../../../../../app/src/http/paging-dto.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { startApp } from '../../../../../test/support/start-app.js';

class PartDto {
  @IsString() text!: string;
  @IsInteger() count!: number;
}

class ItemDto {
  @Trimmed() @MaxLength(30) name!: string;
  @IsOptional() @Nullable() @IsExactDecimal() price: string | null = null;
  @IsOptional() @Nullable() @IsInteger() stock: number | null = null;
  @IsOptional() @Nullable() @IsBoolean() isActive: boolean | null = null;
  @IsOptional() @Nullable() @IsString() @IsDay() due: string | null = null;
  @IsOptional() @Nullable() @IsMoment() seenAt: Date | null = null;
  @IsOptional() @Nullable() @IsIn(['new', 'on_sale']) state: string | null = null;
  @IsOptional() @Nullable() @IsString() notes: string | null = null;
  @IsOptional() @Nullable() @IsId() parentId: number | null = null;
  @ValidateNested() @Type(() => PartDto) parts: PartDto[] = [];
}
type Item = ItemDto & { id: number; createdAt: Date };

class CreateItems extends Migration {
  readonly name = '20990101000000_create_items';

  async up(change: SchemaChange) {
    const columns = {
      price: 'bigint',
      stock: 'integer',
      is_active: 'boolean',
      due: 'date',
      seen_at: 'timestamptz',
      state: 'text',
      notes: 'text',
      parent_id: 'bigint',
      created_at: 'timestamptz',
    } as const;
    await Object.entries(columns)
      .reduce((table, [name, type]) => table.addColumn(name, type), change.tableWithId('items'))
      .addColumn('name', 'text', (each) => each.unique())
      .execute();
    const parts = change
      .tableWithId('item_parts')
      .addColumn('item_id', 'bigint')
      .addColumn('sort_order', 'integer');
    await parts.addColumn('text', 'text').addColumn('count', 'integer').execute();
  }

  async down() {}
}

@injectable()
class Items extends AuditedRepository<Item, ItemDto> {
  constructor(database: Database, clock: DatabaseClock, trail: AuditTrail) {
    const columns = {
      name: column.string('name'),
      price: column.decimal('price').optional(),
      stock: column.integer('stock').optional(),
      isActive: column.boolean('is_active').optional(),
      due: column.date('due').optional(),
      seenAt: column.datetime('seen_at').optional(),
      state: column.enum('state', ['']).optional(),
      notes: column.text('notes').optional(),
      parentId: column.reference('parent_id', 'items').optional(),
      parts: column.rows('item_parts', 'item_id', {
        text: column.string('text'),
        count: column.integer('count'),
      }),
      createdAt: column.createdAt('created_at'),
    };
    super(
      database,
      clock,
      { name: 'items', one: 'item', label: 'name', search: ['name'], columns } as never,
      trail,
    );
  }
}

/** A reader may add nothing, and only an admin what is on sale. A junior sees only new items. */
@injectable()
export class ManageItems extends GuardedRecords<Item, ItemDto, User> {
  constructor(items: Items, catalog: RecordCatalog, database: Database) {
    const policy = {
      visibleTo: (user: User) => (user.hasRole('junior') ? { state: 'new' } : {}),
      mayWrite: (user: User, item: ItemDto) =>
        !user.hasRole('reader') && (item.state !== 'on_sale' || user.hasRole('admin')),
    };
    super(items, policy, catalog, database);
  }

  protected override check({ stock }: ItemDto) {
    if (stock === 13) throw new HttpError(409, 'Thirteen is unlucky.');
    if (stock === 500) throw new Error('A bug.');
  }
}

@injectable()
class ItemCsv extends ResourceCsv<Item, ItemDto> {
  constructor(manage: ManageItems, context: PageContext) {
    super(manage, context, {
      dto: ItemDto,
      present: (item) => item,
      maxLines: 1500,
      columns: {
        id: 'Id',
        name: 'Name',
        price: 'Price',
        stock: 'In stock',
        isActive: 'Active',
        due: 'Due',
        seenAt: 'Seen at',
        state: 'State',
        notes: 'Notes',
        parentId: 'Parent',
        parts: 'Parts',
        'parts.text': 'Text',
        'parts.count': 'Count',
        createdAt: 'Added',
      },
    });
  }
}

class ItemListDto extends listDto<Item>(PagingDto, { name: 'string', stock: 'integer' }) {}

@injectable()
class ItemController {
  constructor(private readonly csv: ItemCsv) {}

  @Handler()
  export(dto: ItemListDto, response: Response, @FromQuery() isForPerson: boolean = false) {
    return this.csv.export(dto, response, { isForPerson });
  }

  @Handler()
  async import(dto: CsvImportDto, response: Response, @FromQuery() dateOrder?: 'dmy' | 'mdy') {
    return json(await this.csv.import(dto, response, { dateOrder }), { status: 201 });
  }
}

export const CSV = { 'content-type': 'text/csv' };

/** A resource with every type of field, and an admin's client. */
export async function startCsv(config = {}) {
  const app = await startApp({
    config,
    override(container) {
      container.bind(Migration).to(CreateItems);
      container.bind(RecordSource).toService(ManageItems);
    },
    middleware(application, settings) {
      middleware(application, settings);
      mapRecordErrors(application);
    },
    routes(router, settings) {
      routes(router, settings);
      router.get('/api/items/export', [ItemController, 'export']).middleware(RequireUser);
      router
        .post('/api/items/import', [ItemController, 'import'])
        .middleware(RequireUser, Idempotent);
    },
  });
  const admin = await actAs(app, { roles: ['admin'] });
  const manage = app.container.get(ManageItems);
  const send = (body: string | Uint8Array, query = '') =>
    admin.post(`/api/items/import${query}`, { body, headers: CSV });
  /** The records without their blanks, ids and times of adding. */
  const stored = async () =>
    (await manage.list(admin.user, { page: 1, perPage: 2000 })).items.map(
      ({ id, createdAt, ...fields }) =>
        Object.fromEntries(
          Object.entries(fields).filter(
            ([, value]) => value !== null && JSON.stringify(value) !== '[]',
          ),
        ),
    );
  return {
    app,
    admin,
    manage,
    send,
    stored,
    add: (fields: Partial<ItemDto>) => manage.add(admin.user, { ...new ItemDto(), ...fields }),
    /** The records that an import has stored, or its errors as `line field code`. */
    async outcome(body: string | Uint8Array, query?: string) {
      const { status, json } = await send(body, query);
      if (status === 201) return stored();
      return [
        status,
        ...(json.errors ?? [json]).map(({ line, field, code }) =>
          [line, field, code].filter(Boolean).join(' '),
        ),
      ];
    },
    async clear() {
      const { query } = app.container.get(Database);
      for (const table of ['item_parts', 'items']) await query.deleteFrom(table as never).execute();
    },
  };
}
