import { expect, test } from '@jest/globals';
import type { Router } from '#kernel';
import { startApp } from '../../../support/start-app.js';

const browser = { accept: 'text/html' };
const routes = (router: Router) =>
  router.get('/broken', () => {
    throw new Error('<b>private</b>');
  });

test('a browser gets an error page in the layout, without details', async () => {
  const app = await startApp({ routes });
  const { status, text } = await app.get('/broken', browser);
  expect(status).toBe(500);
  expect(text).toContain('<h1>Internal Server Error</h1>');
  expect(text).toContain('app.css');
  expect(text).not.toContain('private');
});

test('with errors.showDetails the page has the message and the source', async () => {
  const app = await startApp({ routes, config: { 'errors.showDetails': true } });
  const { text } = await app.get('/broken', browser);
  expect(text).toContain('<h1 class="message">&lt;b&gt;private&lt;/b&gt;</h1>');
  expect(text).toMatch(/class="current"[^>]*>\s*throw new Error/);
});
