import { expect, test } from '@jest/globals';
import { startApp } from './support/start-app.js';

test('greets by name, as plain text', async () => {
  const app = await startApp();
  expect(await app.get('/hello/%3Cb%3EZo%C3%AB')).toMatchObject({
    text: 'Hello, <b>Zoë',
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  });
});

test('an unknown address is a problem with the id of its request', async () => {
  const app = await startApp();
  const { json, headers } = await app.get('/nowhere');
  expect(json).toMatchObject({
    status: 404,
    code: 'not_found',
    requestId: headers['x-request-id'],
  });
});

test('routes and files move under the base path, and the health routes stay', async () => {
  const app = await startApp({ config: { http: { basePath: 'shop/' } } });
  const paths = [
    '/shop',
    '/shop/hello/x',
    '/shop/robots.txt',
    '/health/live',
    '/hello/x',
    '/robots.txt',
  ];
  const statuses = await Promise.all(paths.map(async (path) => (await app.get(path)).status));
  expect(statuses).toEqual([200, 200, 200, 200, 404, 404]);
});
