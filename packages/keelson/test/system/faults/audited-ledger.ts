// The ledger, and a route that writes through an audited repository with no transaction of its own.

import { injectable } from 'inversify';
import { sql } from 'kysely';
import { Handler, HttpError, json, type Request, type Router } from 'keelson';
import { AuditedRepository, AuditTrail } from 'keelson/audit';
import { Database, DatabaseClock } from 'keelson/database';
import { column } from 'keelson/resources';
import { routes as ledgerRoutes } from './ledger.js';

@injectable()
class Records extends AuditedRepository<{ id: number; writer: string }, { writer: string }> {
  constructor(database: Database, clock: DatabaseClock, trail: AuditTrail) {
    const columns = { writer: column.string('writer') };
    super(database, clock, { name: 'records', one: 'record', search: [], columns }, trail);
  }

  /** All clients work on the newest record, so that they meet. */
  @Handler()
  async write(request: Request) {
    const { id: writer, dice } = request.body as { id: string; dice: number };
    const newest = sql<{ id: number | null }>`select max(id) as id from records`;
    const [{ id }] = (await newest.execute(this.database.query)).rows;
    if (id === null || dice < 0.3) await this.add({ writer });
    else if (dice < 0.8) await this.update({ id, writer });
    else if (!(await this.remove(id))) throw new HttpError(409);
    return json({}, { status: 201 });
  }
}

export function routes(router: Router) {
  ledgerRoutes(router);
  router.post('/records', [Records, 'write']);
}
