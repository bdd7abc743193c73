// The ledger, and a route that writes a record with a file through an audited repository, with no transaction of its own.

import { IsNumber, IsString } from 'class-validator';
import { injectable } from 'inversify';
import { sql, type Kysely } from 'kysely';
import {
  CustomRulesAggregator,
  Handler,
  HttpError,
  IsFile,
  json,
  MakeDtoRule,
  TypeHintContainerRule,
  Upload,
  type Request,
  type Router,
} from 'keelson';
import { AuditedRepository, AuditTrail } from 'keelson/audit';
import { Database, DatabaseClock } from 'keelson/database';
import { FileSweeper, newFile, Storage, type RecordFile } from 'keelson/files';
import { column } from 'keelson/resources';
import { routes as ledgerRoutes } from './ledger.js';

type Fields = { writer: string; scan: RecordFile };

class WriteDto {
  @IsString() id!: string;
  @IsNumber() dice!: number;
  @IsFile() scan!: Upload;
}

@injectable()
class Records extends AuditedRepository<Fields & { id: number }, Fields> {
  constructor(database: Database, clock: DatabaseClock, trail: AuditTrail) {
    const columns = { writer: column.string('writer'), scan: column.file('scan') };
    super(database, clock, { name: 'records', one: 'record', search: [], columns }, trail);
  }

  /** All clients work on the newest record, so that they meet. */
  @Handler()
  async write(dto: WriteDto, storage: Storage) {
    const { id: writer, dice, scan } = dto;
    const newest = sql<{ id: number | null }>`select max(id) as id from records`;
    const [{ id }] = (await newest.execute(this.database.query)).rows;
    if (id === null || dice < 0.3) await storage.ahead([scan], () => this.add({ writer, scan }));
    else if (dice < 0.8) await this.update({ id, writer, scan });
    else if (!(await this.remove(id))) throw new HttpError(409);
    return json({}, { status: 201 });
  }

  /** Reads of one batch share a transaction, and so its time. */
  @Handler()
  entries(request: Request) {
    const time = this.database.engine === 'postgres' ? sql`cast(now() as text)` : sql`null`;
    return (this.database.query as Kysely<any>)
      .selectFrom('entries')
      .select(['id', time.as('time')])
      .where('id', '=', request.query.id)
      .execute();
  }

  /** Stores a file whose record never comes, as if the process ended between the two. */
  @Handler()
  async orphan(storage: Storage) {
    const file = newFile('orphan.txt', 'text/plain', 'no record');
    await new Promise<void>((onStored, onFailure) => {
      const neverEnding = () => new Promise(() => onStored());
      storage.ahead([file], neverEnding).catch(onFailure);
    });
    return {};
  }

  @Handler()
  async sweep(sweeper: FileSweeper) {
    return { removed: await sweeper.sweep(0) };
  }
}

export function routes(router: Router) {
  ledgerRoutes(router);
  const strategy = new CustomRulesAggregator([MakeDtoRule, TypeHintContainerRule]);
  router.post('/records', [Records, 'write']).strategy(strategy);
  router.get('/entries', [Records, 'entries']);
  router.post('/orphan', [Records, 'orphan']).strategy(strategy);
  router.post('/sweep', [Records, 'sweep']).strategy(strategy);
}
