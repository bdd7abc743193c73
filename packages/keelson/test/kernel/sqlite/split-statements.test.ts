import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { splitStatements } from 'keelson/database';
import { connectTo } from './start-sqlite.js';

const tricky = fc.string({
  unit: fc.constantFrom(';', "'", '"', '`', '?', '--', '/* ', ' end', 'é', '['),
});
const quoted = (quote: string) =>
  tricky.map((text) => quote + text.replaceAll(quote, quote + quote) + quote);
const blank = fc.oneof(
  fc.constantFrom(' ', '\r\n', '\t'),
  tricky.map((text) => ` --${text}\n`),
  tricky.map((text) => `/* ${text} */`),
);
const select = fc
  .tuple(
    blank,
    quoted("'"),
    fc.oneof(
      quoted('"'),
      quoted('`'),
      tricky.map((text) => `[${text}]`),
    ),
  )
  .map(([gap, text, name]) => `select${gap}${text} as ${name}`);
const statement = fc.oneof(
  select.map((sql) => ({ sql: `${sql}, ?`, verb: 'select', placeholders: 1 })),
  fc.tuple(blank, select).map(([gap, body]) => ({
    sql: `CREATE${gap}TEMP TRIGGER x after insert on t BEGIN ${body}; select case when 1 then 2 end;${gap}END`,
    verb: 'create',
    placeholders: 0,
  })),
);

test('a text is cut where its statements end, whatever their quotes, comments and triggers hold', () => {
  const sqlite = connectTo(':memory:');
  sqlite.exec('create table t (a)');
  fc.assert(
    fc.property(fc.array(fc.tuple(blank, statement, fc.constantFrom(';', ';;'))), (parts) => {
      const statements = splitStatements(
        parts.map(([gap, { sql }, end]) => gap + sql + end).join(''),
      );
      expect(statements).toEqual(parts.map(([, each]) => each));
      for (const { sql } of statements) sqlite.prepare(sql);
    }),
    { seed: 11, numRuns: 300 },
  );
});
