import { expect, test } from '@jest/globals';
import { HttpError, type Request } from '#kernel';
import { showFormAgain } from '../../../../app/src/http/views/show-form-again.js';
import { Templates } from '../../../../app/src/http/views/templates.js';
import { TidyForm } from '../../../../app/src/http/views/tidy-form.js';
import { startApp } from '../../../support/start-app.js';

/** A form whose template shows the data that it gets. */
async function startForm(error: HttpError) {
  const save = () => Promise.reject(error);
  const app = await startApp({
    routes: (router) => router.post('/notes/{id}', save).middleware(showFormAgain('form.twig')),
  });
  app.container.get(Templates).render = (_, data) => JSON.stringify(data);
  return app;
}

test('a refused field comes back with the values, the errors and the placeholders', async () => {
  const errors = [{ field: 'title', code: 'taken', message: 'is taken' }];
  const app = await startForm(new HttpError(409, 'Taken', { errors }));
  const { status, text } = await app.post('/notes/7', { form: { title: 'A' } });
  expect([status, JSON.parse(text)]).toMatchObject([
    409,
    { id: '7', values: { title: 'A' }, errors: { title: ['is taken'] } },
  ]);
});

test('a refusal of the whole form comes back with its reason and its headers', async () => {
  const app = await startForm(new HttpError(429, 'Wait.', { headers: { 'Retry-After': '5' } }));
  const { headers, text } = await app.post('/notes/7', { form: {} });
  expect([headers['retry-after'], JSON.parse(text).refusal]).toEqual(['5', 'Wait.']);
});

test.each([403, 404, 503])('a %i is not about the form', async (status) => {
  const app = await startForm(new HttpError(status, 'No.'));
  expect((await app.post('/notes/7', { form: {} })).json).toMatchObject({ status, detail: 'No.' });
});

test('a tidied form has no blank fields, and plain line ends', async () => {
  const app = await startApp({
    routes: (router) => router.post('/', (request: Request) => request.body).middleware(TidyForm),
  });
  expect((await app.post('/', { form: { a: ' ', b: '1\r\n2' } })).json).toEqual({ b: '1\n2' });
});
