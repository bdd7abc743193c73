import { expect, test } from '@jest/globals';
import { CreateUser } from '../../../../app/src/application/accounts/create-user.js';
import { requireRole } from '../../../../app/src/http/accounts/require-role.js';
import { routes } from '../../../../app/routes.js';
import { password, startAccounts } from './start-accounts.js';

test('a guarded route refuses nobody and a mere user, and gives its handler the admin', async () => {
  const app = await startAccounts({
    routes(router, config) {
      routes(router, config);
      router.post('/guarded', (user) => user.email).middleware(requireRole('admin'));
    },
  });
  await app.container.get(CreateUser).execute('admin@example.com', password, ['admin']);

  expect(await app.post('/guarded')).toMatchObject({
    status: 401,
    headers: { 'www-authenticate': 'Bearer' },
  });
  expect((await (await app.program()).post('/guarded')).status).toBe(403);
  expect((await (await app.program({ email: 'admin@example.com' })).post('/guarded')).text).toBe(
    'admin@example.com',
  );
});
