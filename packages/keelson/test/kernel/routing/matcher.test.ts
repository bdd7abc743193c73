import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { buildPath } from '../../../src/patterns/build-path.js';
import { compilePattern } from '../../../src/patterns/path-form.js';
import { normalizePath } from '../../../src/patterns/request-path.js';
import { RouteMatcher } from '../../../src/routing/route-matcher.js';
import { TableRoute } from '../../../src/routing/table-route.js';
import { Mistakes } from '../../../src/project/startup-error.js';

const segment = fc.constantFrom(
  'a',
  'b',
  '1',
  '{N}',
  ':N',
  '{N:\\d+}',
  '{N:.+}',
  '{N:.*}',
  '{N:[a-b/]+}',
  '{N:[^1]+}',
  '{N:a|b\\/1}',
  'a{N}',
  '{N}b',
  'a{N:\\d*}b',
  '{N}-{N}',
);
const pattern = fc
  .tuple(fc.array(segment, { maxLength: 3 }), fc.array(segment, { maxLength: 2 }))
  .map(([fixed, tails]) => {
    let count = 0;
    const text =
      fixed.map((piece) => `/${piece}`).join('') +
      tails.map((piece) => `[/${piece}`).join('') +
      ']'.repeat(tails.length);
    return text.replaceAll('N', () => `p${count++}`) || '/';
  });
const path = fc
  .array(fc.constantFrom('/a', '/b', '/1', '/ab', '/a1b', '/a-1', '/', '/%2F'), { maxLength: 4 })
  .map((pieces) => pieces.join(''));

test('the index finds what a scan of the table finds, in the same order', () => {
  let matched = 0;
  fc.assert(
    fc.property(
      fc.array(fc.tuple(pattern, fc.integer({ min: -1, max: 1 })), { maxLength: 15 }),
      fc.array(path, { minLength: 10 }),
      (rows, paths) => {
        const routes = rows.map(
          ([text, priority]) =>
            new TableRoute({
              methods: ['GET'],
              path: text,
              target: { label: 'x', method: 'invoke' },
              outer: [],
              own: { priority },
            }),
        );
        const matcher = new RouteMatcher(routes, new Mistakes());
        for (const requested of paths) {
          const scanned = [-1, 0, 1]
            .flatMap((priority) => routes.filter((route) => route.priority === priority))
            .flatMap((route) => {
              const params = route.forms.map((form) => form.match(requested)).find(Boolean);
              return params ? [[routes.indexOf(route), params]] : [];
            });
          matched += scanned.length;
          expect(
            matcher
              .at(requested, 'GET')
              .map(({ route, params }) => [routes.indexOf(route), params]),
          ).toEqual(scanned);
        }
      },
    ),
    { seed: 2, numRuns: 400 },
  );
  expect(matched).toBeGreaterThan(1000);
});

test('a built URL survives a browser and matches with the same values', () => {
  const value = fc.string({
    unit: fc.oneof(
      fc.constantFrom('/', '%', '%2F', '?', '#', '.', '\\', '\n'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    minLength: 1,
  });
  const safe = value.filter((text) => !/^\.\.?$/.test(text));
  fc.assert(
    fc.property(
      fc.constantFrom('/{a}/{b}', '/é/x{a}[/{b}]', '/{a}/{b:.+}'),
      safe,
      safe,
      (text, a, b) => {
        const forms = compilePattern(text);
        const { pathname } = new URL(buildPath(forms, { a, b }), 'http://localhost');
        expect(forms.map((form) => form.match(normalizePath(pathname))).find(Boolean)).toEqual({
          a,
          b,
        });
      },
    ),
    { seed: 3, numRuns: 1000 },
  );
});
