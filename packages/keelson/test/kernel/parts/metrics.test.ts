import { expect, jest, test } from '@jest/globals';
import { Logger } from 'keelson';
import { Client } from '../../../../../test/support/client.js';
import { startApp } from '../../../../../test/support/start-app.js';

test('metrics have a port of their own, and count requests by route and not by URL', async () => {
  const lines: string[] = [];
  const app = await startApp({
    config: { 'telemetry.metricsPort': 0, 'telemetry.metricsHost': '127.0.0.1' },
    override: (container) =>
      void jest.spyOn(container.get(Logger), 'info').mockImplementation((line) => lines.push(line)),
    routes: (router) => router.get('/cars/{name}', (name) => name),
  });
  const scraper = new Client(`http://127.0.0.1:${/Serving .* port (\d+)/.exec(lines.join())![1]}`);
  for (const path of ['/cars/rover', '/cars/mini?a=1', '/metrics', '/nowhere']) await app.get(path);

  const { text } = await scraper.get('/metrics');
  const counts = [
    ...text.matchAll(/^http_server_request_duration_count\{(.*?),otel_scope.* (\d+)$/gm),
  ];
  expect(counts.map(([, labels, count]) => `${labels} ${count}`)).toEqual([
    'http_request_method="GET",http_response_status_code="200",http_route="/cars/{name}" 2',
    'http_request_method="GET",http_response_status_code="404" 2',
  ]);
  expect(text).toMatch(/^nodejs_eventloop_delay_p99/m);
});
