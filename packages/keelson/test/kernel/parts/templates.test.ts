import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { startServer } from '../support/processes.js';
import { kernelProject, writeFiles } from '../support/scratch.js';

const project = () =>
  kernelProject(
    {
      dependencies: `(await import('./wiring/views.js')).bindViews(container); globalThis.container = container;`,
      routes: `
        const { Views } = await import('./src/http/views/views.js');
        router.get('/{name}', (name, response) => {
          response.locals.local = '<i>';
          return globalThis.container.get(Views).render(name, { text: '<b>"', settings: { 'twig options': { autoescape: false } } });
        });`,
    },
    {
      'templates/frame.twig': '{% block inner %}{% endblock %}',
      'templates/piece.twig': '{{ text }}',
      'templates/macros.twig': '{% macro show(value) %}{{ value }}{% endmacro %}',
      'templates/all.twig': `{% extends 'frame.twig' %}{% block inner %}{% import 'macros.twig' as m %}{{ text }}|{% include 'piece.twig' %}|{{ m.show(text) }}|{{ [text]|join }}|{{ local }}{% endblock %}`,
      'templates/syntax.twig': '{% if %}',
      'templates/missing.twig': `{% include 'none.twig' %}`,
      'templates/inside.twig': `{% extends 'frame.twig' %}{% block inner %}{% include 'syntax.twig' %}{% endblock %}`,
    },
  );

test('everything is escaped, each time, in blocks, includes and macros', async () => {
  const server = await startServer(project());
  const escaped = `${'&lt;b&gt;&quot;|'.repeat(4)}&lt;i&gt;`;
  expect([(await server.get('/all')).text, (await server.get('/all')).text]).toEqual([
    escaped,
    escaped,
  ]);
});

test('a broken template is a logged 500, and the process lives', async () => {
  const server = await startServer(project());
  for (const name of [
    'syntax',
    'syntax',
    'missing',
    'inside',
    'inside',
    'none',
    '..%2Fpackage.json',
  ])
    expect([name, (await server.get(`/${name}`)).status]).toEqual([name, 500]);
  server.child.kill();
  expect(await server.ended).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Cannot render missing'),
  });
});

test.each([
  ['development', 'new'],
  ['production', '&lt;b&gt;'],
])('in %s an edited include shows %s', async (NODE_ENV, expected) => {
  const folder = project();
  const server = await startServer(folder, { NODE_ENV });
  await server.get('/all');
  writeFiles(folder, { 'templates/piece.twig': 'new' });
  expect((await server.get('/all')).text.split('|')[1]).toContain(expected);
});

test('a hash reaches a function, a method and urlFor as a plain object, at any depth', async () => {
  const folder = kernelProject(
    {
      dependencies: `(await import('./wiring/views.js')).bindViews(container); globalThis.container = container;`,
      routes: `
        const { Templates } = await import('./src/http/views/templates.js');
        const templates = () => globalThis.container.get(Templates);
        router.get('/{id}', () => {
          templates().addFunction('show', JSON.stringify);
          return templates().render('hashes', { helper: { show: (hash) => Object.keys(hash).join() } });
        }).name('page');`,
    },
    {
      'templates/hashes.twig': `{% set word %}ab{% endset %}{{ [
        show({ b: 1, a: [{ c: 2 }|merge({ d: 3 })] }),
        helper.show({ b: 1, a: 2 }),
        urlFor('page', { id: 1 }, { filter: { state: 'sent', word: word } }),
      ]|join(' ')|raw }}`,
    },
  );
  expect((await (await startServer(folder)).get('/1')).text).toBe(
    '{"b":1,"a":[{"c":2,"d":3}]} b,a /1?filter%5Bstate%5D=sent&filter%5Bword%5D=ab',
  );
});

test("page links keep the route's placeholders, and a form carries only the fields that it shows", async () => {
  const shipped = (name: string) => ({
    [`templates/${name}`]: readFileSync(projectPath('templates', name), 'utf8'),
  });
  const root = kernelProject(
    {
      dependencies: `globalThis.container = container;`,
      routes: `
        const { Views } = await import('./src/http/views/views.js');
        const data = { list: { page: 6, perPage: 1, total: 50 }, values: { _shown: 'a.1~b.2~c.3~d.4~' } };
        router.get('/orgs/{org}/clients', () => globalThis.container.get(Views).render('clients', data)).name('clients');`,
    },
    {
      ...shipped('paging.twig'),
      ...shipped('kit/hidden-fields.twig'),
      'templates/clients.twig': `{% import 'paging.twig' as paging %}{{ paging.links('clients', list) }}
        {% include 'kit/hidden-fields.twig' %}<input name="a" value="not disabled"><input name="b" disabled><input name='d[0][x]'>`,
    },
  );
  const { text } = await (await startServer(root)).get('/orgs/acme/clients?page=6');
  expect(text).toContain('href="/orgs/acme/clients?perPage=1&amp;page=7">Next');
  expect(text.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ')).toBe(
    ' Previous 1 … 4 5 6 7 8 … 50 Next Page 6 of 50, 50 in all ',
  );
  expect(text).toContain('name="_shown" value="a.1~d.4~"');
});
