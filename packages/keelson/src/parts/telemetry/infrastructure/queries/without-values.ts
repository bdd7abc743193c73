/** In the order in which they hide each other. One that is never closed runs to the end. */
const TOKEN = new RegExp(
  [
    /(?<kept>"[^"]*"|\$\d+)/,
    // PostgreSQL's comments nest, so one reaches to the last end that there is.
    /(?<comment>--[^\n]*|\/\*(?:[^]*\*\/|[^]*))/,
    /[eE]'(?:[^'\\]|\\[^]|'')*(?:'|\\?$)/,
    /'(?:[^']|'')*(?:'|$)/,
    /\$(?<tag>[\p{L}_][\p{L}\d_]*|)\$[^]*?(?:\$\k<tag>\$|$)/u,
    /(?<word>[\p{L}_][\p{L}\d_$]*)/u,
    /\d[\w.]*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const LONGEST = 2000;

/** SQL with a `?` for each literal and without comments, since raw SQL may hold values. */
export function withoutValues(sql: string): string {
  return sql.slice(0, LONGEST).replace(TOKEN, (text: string, ...rest: unknown[]) => {
    const { kept, word, comment } = rest.at(-1) as Partial<Record<string, string>>;
    return kept || word ? text : comment ? ' ' : '?';
  });
}
