// Searching and sorting text, with the same result on both engines. ASCII takes the fast way.

import { sql, type RawBuilder } from 'kysely';
import { fold, searchPattern, SORTED_AS } from '../../../resources/infrastructure/text-search.js';
import type { Database } from '../database.js';

type Engine = Database['engine'];

/** Whether one of the columns contains the search, or with `isWhole` is it, ignoring case and accents. */
export function textMatches(
  engine: Engine,
  columns: readonly string[],
  search: string,
  isWhole = false,
): RawBuilder<boolean> {
  if (columns.length === 0) return sql`1 = 0`;
  const names = columns.map((name) => sql.id(name));
  if (engine === 'postgres') {
    const [unicode, bytes] = [false, true].map((isBytewise) =>
      searchPattern(search, { isWhole, isBytewise }),
    );
    const pattern = sql`(select case current_setting('server_encoding') when 'SQL_ASCII' then ${bytes} else ${unicode} end)`;
    const text = names.length === 1 ? names[0] : sql`concat_ws(chr(1), ${sql.join(names)})`;
    return sql`(${text} collate "C" ~ ${pattern})`;
  }

  const literal = fold(search).replace(/[!%_]/g, '!$&');
  const tests = names.map(
    (name) =>
      sql`case when length(${name}) < octet_length(${name})
        then keelson_matches(${name}, ${`${Number(isWhole)}${search}`})
        else ${name} like ${isWhole ? literal : `%${literal}%`} escape '!' end`,
  );
  return sql`(${sql.join(tests, sql` or `)})`;
}

export function textSortKey(engine: Engine, column: string): RawBuilder<string> {
  const name = sql.id(column);
  const isAccented = sql`length(${name}) < octet_length(${name})`;
  if (engine === 'sqlite')
    return sql`case when ${isAccented} then keelson_sort_key(${name}) else lower(${name}) end`;
  const plain = SORTED_AS.reduce(
    (text, [letter, base]) => sql`replace(${text}, ${sql.lit(letter)}, ${sql.lit(base)})`,
    sql`regexp_replace(normalize(${name}, nfd), '[\\u0300-\\u036f]', '', 'g')`,
  );
  return sql`lower((case when ${isAccented} then ${plain} else ${name} end) collate "C")`;
}
