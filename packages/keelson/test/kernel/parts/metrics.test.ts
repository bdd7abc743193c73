import { expect, jest, test } from '@jest/globals';
import express from 'express';
import { Logger } from 'keelson';
import { middleware } from '../../../../../app/middleware.js';
import { Client } from '../../../../../test/support/client.js';
import { startApp } from '../../../../../test/support/start-app.js';

async function countsAfter(paths, options) {
  const lines: string[] = [];
  const app = await startApp({
    config: { 'telemetry.metricsPort': 0, 'telemetry.metricsHost': '127.0.0.1' },
    override: (container) =>
      void jest.spyOn(container.get(Logger), 'info').mockImplementation((line) => lines.push(line)),
    ...options,
  });
  const scraper = new Client(`http://127.0.0.1:${/Serving .* port (\d+)/.exec(lines.join())![1]}`);
  for (const path of paths) await app.get(path);

  const { text } = await scraper.get('/metrics');
  expect(text).toMatch(/^nodejs_eventloop_delay_p99/m);
  const counts = text.matchAll(/^http_server_request_duration_count\{(.*?),otel_scope.* (\d+)$/gm);
  return [...counts].map(([, labels, count]) => `${labels} ${count}`);
}

test('metrics have a port of their own, and count requests by route and not by URL', async () => {
  const routes = (router) => router.get('/cars/{name}', (name) => name);
  expect(
    await countsAfter(['/cars/rover', '/cars/mini?a=1', '/metrics', '/nowhere'], { routes }),
  ).toEqual([
    'http_request_method="GET",http_response_status_code="200",url_scheme="http",http_route="/cars/{name}" 2',
    'http_request_method="GET",http_response_status_code="404",url_scheme="http" 2',
  ]);
});

test("an Express router's routes are counted under their mounts' patterns", async () => {
  const router = () =>
    express
      .Router()
      .get('/', (_, response) => void response.end())
      .get('/passes', (_, __, next) => next('router'))
      .get('/:id', (request, response) => {
        if (request.params.id === 'broken') throw new Error('no');
        response.end();
      });
  const expected = {
    '/posts/1': '/posts/:id',
    '/INVOICES/2': '/invoices/:id',
    '/invoices/broken': '/invoices/:id',
    '/posts': '/posts',
    '/orgs/7/teams/8/9': '/orgs/:org/teams/:team/:id',
    '/shop/items/3': '/shop/items/:id',
    '/invoices/passes': '/invoices/passes',
  };
  const counts = await countsAfter(Object.keys(expected), {
    routes: (kernel) => kernel.get('/invoices/passes', () => 'here'),
    middleware(app, config) {
      middleware(app, config);
      app.use('/posts', router()).use('/invoices', router());
      app.use('/orgs/:org', express.Router().use('/teams/:team', router()));
      app.use('/shop', express().use('/items', express().use(router())));
    },
  });
  expect(counts.map((line) => /http_route="(.*)"/.exec(line)?.[1])).toEqual(
    Object.values(expected),
  );
});
