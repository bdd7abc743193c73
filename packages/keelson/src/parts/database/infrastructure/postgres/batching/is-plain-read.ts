/** Keywords that may stand before a parenthesis, and built-in functions that only compute. */
const HARMLESS = new Set(
  `all and any array as between by case distinct else except exists filter from having ilike in
  intersect join lateral like limit materialized not offset on or over row select some then union
  using values when where
  abs array_agg avg bool_and bool_or cast ceil char_length chr coalesce concat concat_ws count
  date_part date_trunc decimal dense_rank extract floor greatest json_agg json_build_object
  jsonb_agg jsonb_build_object least left length lower max min normalize now nullif numeric
  octet_length rank regexp_replace replace right round row_number string_agg substr substring sum
  to_char to_json to_jsonb trim upper varchar`.split(/\s+/),
);
/** The name before a parenthesis, with its quotes, and the dot after a schema. */
const CALLED = /(?:\.\s*)?(?<![\w$"\P{ASCII}])[\w$"\P{ASCII}]+(?=\s*\()/gu;
/** A comment could stand between a name and its parenthesis. */
const LOCKS_WRITES_OR_COMMENTS =
  /\bfor\s+(?:update|share|no\s+key|key\s+share)\b|\binto\b|--|\/\*/i;

/** Whether a select locks nothing and calls no function of unknown effect, so that it may run twice. */
export function isPlainRead(sql: string): boolean {
  if (LOCKS_WRITES_OR_COMMENTS.test(sql)) return false;
  return (sql.match(CALLED) ?? []).every((name) => HARMLESS.has(name.toLowerCase()));
}
