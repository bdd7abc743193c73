import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { projectPath } from 'keelson';

const FILE =
  'packages/keelson/dist/parts/database/infrastructure/postgres/batching/is-plain-read.js';
const { isPlainRead } = await import(pathToFileURL(projectPath(FILE)).href);

test.each([
  'select * from "customers" where "id" = $1',
  'select *, (select count(*) as "total" from (select * from "a") as "b") from "a" limit $1',
  'select COALESCE (max("a"), 0) from "t" where "id" in ($1, $2) and not exists (select 1)',
  'with "m" as materialized (select * from "t") select row_number() over (order by 1) from "m"',
])('%s is a plain read', (sql) => expect(isPlainRead(sql)).toBe(true));

test.each([
  'select * from "t" for update',
  'select * from "t" for no key update skip locked',
  'select * from "t" FOR\nKEY SHARE',
  'select * into "copy" from "t"',
  'select pg_try_advisory_lock("id") from "t"',
  'select "count"("id") from "t"',
  'select shop.count("id") from "t"',
  'select shop . count("id") from "t"',
  'select zählecount("id") from "t"',
  'select nextval /* why */ ($1) from "t"',
  'select nextval -- why\n($1) from "t"',
])('%s is not', (sql) => expect(isPlainRead(sql)).toBe(false));

test('an unknown function is found wherever it stands, and however it is named and spaced', () => {
  const names = fc.stringMatching(/^[a-zäß_][a-z0-9_$ä]{0,6}$/).map((name) => `${name}_x`);
  const endings = fc.constantFrom('', 'count', 'in');
  const spaces = fc.constantFrom('', ' ', '\n\t');
  const places = fc.constantFrom('#', 'max(#)', '(select #)', '1+#', "'(' || #", 'lower(a),#');
  fc.assert(
    fc.property(names, endings, spaces, places, (name, ending, space, place) => {
      const call = place.replace('#', () => `${name}${ending}${space}(1)`);
      expect(isPlainRead(`select ${call} from t`)).toBe(false);
    }),
    { seed: 1 },
  );
});
