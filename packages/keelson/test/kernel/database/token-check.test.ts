import { expect, test } from '@jest/globals';
import { injectable, type Container } from 'inversify';
import { Database, QueryObserver } from 'keelson/database';
import { TokenRepository } from '../../../../../app/src/domain/accounts/token-repository.js';
import { UserRepository } from '../../../../../app/src/domain/accounts/user-repository.js';
import { Clock } from '../../../../../app/src/domain/clock.js';
import { KyselyTokenRepository } from '../../../../../app/src/infrastructure/accounts/kysely-token-repository.js';
import { KyselyUserRepository } from '../../../../../app/src/infrastructure/accounts/kysely-user-repository.js';
import { actAs } from '../../../../../test/support/act-as.js';
import { startApp } from '../../../../../test/support/start-app.js';

test("a token's check takes one query, and finds the token's own user", async () => {
  const queries: string[] = [];
  const observe = (_: string, sql: string, run: () => Promise<any>) => (queries.push(sql), run());
  const app = await startApp({
    override: (container) => container.rebind(QueryObserver).toConstantValue({ observe }),
  });
  const [, client] = [await actAs(app), await actAs(app, { email: 'second@example.com' })];
  queries.length = 0;
  expect((await client.get('/api/me')).json.email).toBe('second@example.com');
  expect(queries.filter((sql) => /"(?:users|access_tokens)"/.test(sql))).toHaveLength(1);
});

test('a token ends when its user is disabled by hand, without a new credentials version', async () => {
  const app = await startApp();
  const client = await actAs(app);
  await app.container.get(Database).query.updateTable('users').set({ is_disabled: true }).execute();
  expect((await client.get('/api/me')).status).toBe(401);
});

@injectable()
class NoUsers extends KyselyUserRepository {
  constructor(database: Database) {
    super(database);
  }
  override find = async () => undefined;
}

@injectable()
class NoTokens extends KyselyTokenRepository {
  constructor(database: Database, clock: Clock) {
    super(database, clock);
  }
  override findBySecret = async () => undefined;
}

test.each([
  ['users', (container: Container) => container.rebind(UserRepository).to(NoUsers)],
  ['tokens', (container: Container) => container.rebind(TokenRepository).to(NoTokens)],
])("a team's own repository of %s has its say in the check", async (_, override) => {
  const client = await actAs(await startApp({ override }));
  expect((await client.get('/api/me')).status).toBe(401);
});
