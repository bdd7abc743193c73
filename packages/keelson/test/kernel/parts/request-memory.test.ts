// The timer of an idle connection keeps its last request's async context, for over a minute.

import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { Handler, HttpError, type Request } from 'keelson';
import { Database, Idempotent } from 'keelson/database';
import { RequireUser } from '../../../../../app/src/http/accounts/require-user.js';
import { requireMember } from '../../../../../app/src/http/organisations/require-member.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { startApp } from '../../../../../test/support/start-app.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test.each([
  ['/open', 200],
  ['/open?fails=1', 409],
  ['/guarded', 200],
  ['/once', 200],
  ['/organisations/1/own', 200],
])(
  'with every part, the body of a POST to %s is freed while its connection stays open',
  async (path, status) => {
    let body: WeakRef<object> | undefined;
    class SaveAction {
      @Handler()
      async invoke(request: Request, database: Database) {
        body = new WeakRef(request.body);
        await database.run(() => sleep(1));
        if (request.query.fails) throw new HttpError(409);
        return 'saved';
      }
    }
    const app = await startApp({
      routes(router) {
        router.post('/open', SaveAction);
        router.post('/guarded', SaveAction).middleware(RequireUser);
        router.post('/once', SaveAction).middleware(RequireUser, Idempotent);
        router.post('/organisations/{organisationId}/own', SaveAction).middleware(requireMember());
      },
    });
    const client = await actAs(app, { member: {} });
    expect(
      (await client.post(path, { json: { a: 1 }, headers: { 'idempotency-key': 'a' } })).status,
    ).toBe(status);

    await sleep(20);
    collectGarbage();
    expect(body!.deref()).toBeUndefined();
  },
);
