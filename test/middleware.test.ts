import { expect, test } from '@jest/globals';
import { startApp } from './support/start-app.js';

const viaHttps = { 'x-forwarded-proto': 'https' };

test('headers that demand HTTPS follow the real protocol', async () => {
  const app = await startApp({ config: { 'http.trustProxy': '1' } });
  const plain = (await app.get('/hello/x')).headers;
  const secure = (await app.get('/hello/x', viaHttps)).headers;

  expect(plain['content-security-policy']).toContain("default-src 'self'");
  expect(plain['content-security-policy']).not.toContain('upgrade-insecure-requests');
  expect(plain['strict-transport-security']).toBeUndefined();
  expect(secure['content-security-policy']).toContain('upgrade-insecure-requests');
  expect(secure['strict-transport-security']).toContain('max-age=');
});

test('no proxy is believed by default', async () => {
  const app = await startApp();
  expect(
    (await app.get('/hello/x', viaHttps)).headers['strict-transport-security'],
  ).toBeUndefined();
});

test('only the listed origins may call from a browser', async () => {
  const app = await startApp({ config: { 'http.cors.origins': ['https://shop.example/'] } });
  const allowed = async (origin: string) => {
    const headers = { origin, 'access-control-request-method': 'GET' };
    return (await app.send('OPTIONS', '/hello/x', { headers })).headers[
      'access-control-allow-origin'
    ];
  };
  expect(await allowed('https://shop.example')).toBe('https://shop.example');
  expect(await allowed('https://other.example')).toBeUndefined();
  expect((await app.send('OPTIONS', '/hello/x')).headers.allow).toBe('GET, HEAD, OPTIONS');
});

test('a refused body has its request id and CORS headers', async () => {
  const app = await startApp({ config: { 'http.cors.origins': '*' } });
  const headers = {
    'content-type': 'application/json',
    origin: 'https://shop.example',
    'x-request-id': 'abc-1',
  };
  expect(await app.post('/hello/x', { body: '{', headers })).toMatchObject({
    status: 400,
    headers: { 'access-control-allow-origin': '*', 'x-request-id': 'abc-1' },
  });
});

test('the application works without any middleware', async () => {
  const app = await startApp({ middleware: () => {} });
  expect((await app.get('/')).status).toBe(200);
  expect((await app.get('/nowhere')).json.requestId).toHaveLength(36);
});
