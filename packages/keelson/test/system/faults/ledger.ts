// The routes of the server under test. They use only what the first release had, so they run on it too.

import { setTimeout as sleep } from 'node:timers/promises';
import { injectable } from 'inversify';
import { sql, type Kysely } from 'kysely';
import { Handler, HttpError, json, type Request, type Router } from 'keelson';
import { Database } from '../../../../../app/src/infrastructure/database/database.js';

/** The ways to write, and the rows that each stores when it is acknowledged. */
export const ROWS = { alone: 1, returning: 1, branches: 6, tolerant: 4, failing: 0 };
export type Shape = keyof typeof ROWS;

@injectable()
class Ledger {
  constructor(private readonly database: Database) {}

  @Handler()
  async write(request: Request) {
    const { id, shape } = request.body as { id: string; shape: Shape };
    const { database } = this;
    const insert = () =>
      (database.query as Kysely<any>).insertInto('entries').values({ id, pad: 'x'.repeat(3000) });
    const add = () => insert().execute();
    const twice = (pause: number) =>
      add()
        .then(() => sleep(pause))
        .then(add);
    const ways: Record<Shape, () => Promise<unknown>> = {
      alone: add,
      returning: () => insert().returning('id').execute(),
      branches: () =>
        database.run(() => Promise.all([twice(0), twice(1), database.run(() => twice(2))])),
      tolerant: () =>
        database.run(async () => {
          for (let row = 0; row < ROWS.tolerant; row++) await add().catch(() => {});
        }),
      failing: () =>
        database.run(() =>
          Promise.all([twice(10), add().then(() => Promise.reject(new HttpError(409)))]),
        ),
    };
    await ways[shape]();
    return json({}, { status: 201 });
  }

  /** The limit belongs to the connection, so only the server can set it. */
  @Handler()
  async limitDisk(request: Request) {
    await sql
      .raw(`pragma max_page_count = ${Number(request.body.pages)}`)
      .execute(this.database.query);
  }
}

export function routes(router: Router) {
  router.post('/entries', [Ledger, 'write']);
  router.post('/disk', [Ledger, 'limitDisk']);
}
