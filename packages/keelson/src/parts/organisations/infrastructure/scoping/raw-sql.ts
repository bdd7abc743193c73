// Raw SQL is not parsed. It is refused wherever the name of an organisation's table could be read as that table.

import { IdentifierNode, RawNode, ReferenceNode, ValueNode, type OperationNode } from 'kysely';
import type { DeclaredTables } from '../declared-tables.js';
import { isQuery, mapChildren } from './nodes.js';
import { cannotScope } from './refusal.js';

/** In an expression, a table can be named only after one of these. SQLite reads `x in invoices` as a subquery. */
const BEFORE_TABLE = /\b(?:from\b|join\b|table|in\b(?!\s*\())/gi;
const TEXTS_AND_COMMENTS = /'[^']*'|"[^"]*"|--.*|\/\*[^]*?\*\//g;

/** For a whole statement, or for SQL that stands where a table may. */
export function refuseNamedTables(sql: string, tables: DeclaredTables): void {
  const table = tables.firstIn(sql);
  if (table)
    throw cannotScope(
      table,
      'raw SQL or a statement other than select, insert, update and delete names the table',
      'Name it in the query builder, whose subqueries may stand in raw SQL.',
    );
}

/** For an expression, where a column or a JSON key may have the name of a table. A keyword counts until its parentheses close. */
export function refuseTablesInExpression(sql: string, tables: DeclaredTables): void {
  if (!tables.firstIn(sql)) return;
  const code = sql.replace(TEXTS_AND_COMMENTS, (text) => ' '.repeat(text.length));
  // Other quotes, escapes and nested comments may hide a parenthesis in ways that are not followed here.
  const isPlain = !/[$`[]/.test(code) && !/\\|\/\*/.test(sql);
  for (const { index } of sql.matchAll(BEFORE_TABLE)) {
    const isUncertain = !isPlain || code[index] === ' ';
    const length = isUncertain ? undefined : strayParenthesisIn(code.slice(index));
    refuseNamedTables(sql.slice(index).slice(0, length), tables);
  }
}

/** Whether the SQL closes a parenthesis that it has not opened, as in `a) or (b`. */
export function breaksOut(sql: string): boolean {
  return strayParenthesisIn(sql.replace(TEXTS_AND_COMMENTS, '')) !== undefined;
}

function strayParenthesisIn(code: string): number | undefined {
  let depth = 0;
  for (const { 0: character, index } of code.matchAll(/[()]/g))
    if ((depth += character === '(' ? 1 : -1) < 0) return index;
  return undefined;
}

/** What a node adds to the SQL, roughly. Parameters are left out, and so are subqueries, which are scoped by themselves. */
export function textOf(node: OperationNode): string {
  if (isQuery(node)) return '(?)';
  if (IdentifierNode.is(node)) return `"${node.name.replaceAll('"', '""')}"`;
  if (ValueNode.is(node))
    return node.immediate ? `'${String(node.value).replaceAll("'", "''")}'` : '?';

  const children: string[] = [];
  mapChildren(node, (child) => {
    children.push(textOf(child));
    return child;
  });
  if (RawNode.is(node))
    return node.sqlFragments.map((text, index) => text + (children[index] ?? '')).join('');
  return ReferenceNode.is(node) && node.table
    ? `${textOf(node.table)}.${textOf(node.column)}`
    : children.join(' ');
}
