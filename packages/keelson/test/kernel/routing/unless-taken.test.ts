import { expect, test } from '@jest/globals';
import type { Router } from 'keelson';
import { startLogging } from '../support/start-kernel.js';

const ours = () => 'Ours';
const shipped = (router: Router) =>
  router
    .group('/admin/users', (group) => {
      group.get('', () => 'Shipped').name('users');
      group.post('/{id}/disable', () => 'Shipped');
    })
    .unlessTaken();

test.each([
  ['its path', (router) => router.get('/admin/users', ours), 'Ours'],
  ['a placeholder beside it', (router) => router.get('/admin/{section}', ours), 'Ours'],
  ['an optional tail', (router) => router.get('/admin[/{rest:.*}]', ours), 'Ours'],
  ['a path below it', (router) => router.get('/admin/users/{id}', ours), 404],
  ['its name', (router) => router.get('/people', ours).name('users'), 404],
])('a group gives way, as a whole, to a route with %s', async (_, declare, answer) => {
  for (const order of [
    [shipped, declare],
    [declare, shipped],
  ]) {
    const app = await startLogging((router) => order.map((each) => each(router)));
    const { status, text } = await app.get('/admin/users');
    expect(status === 200 ? text : status).toBe(answer);
    expect((await app.post('/admin/users/1/disable')).text).not.toBe('Shipped');
    expect((await app.stop()).app).toContainEqual(
      expect.objectContaining({
        level: 'warn',
        message: expect.stringMatching(/routes of \/admin\/users .* left out, since GET/),
      }),
    );
  }
});

test('it stays beside other routes, and ahead of one that takes whatever is left', async () => {
  const app = await startLogging((router) => {
    router.get('/admin/users-report', ours);
    shipped(router);
    router.get('/{path:.*}', ours);
  });
  expect((await app.get('/admin/users')).text).toBe('Shipped');
  expect(JSON.stringify(await app.stop())).not.toContain('left out');
});
