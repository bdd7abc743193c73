import { SelectQueryNode, type CompiledQuery } from 'kysely';

/** Whether the SQL asks for rows and names no change, so that a cursor can read it. */
export function isSelect(sql: string): boolean {
  if (/;\s*\S/.test(sql)) return false;
  if (/^\s*with\b/i.test(sql)) return !/\b(?:insert|update|delete|merge)\b/i.test(sql);
  return /^[\s(]*(?:select|values)\b/i.test(sql);
}

/** Raw SQL and a select from no table may write, since that is how a stored function is called. */
export function mayWrite({ query, sql }: CompiledQuery): boolean {
  return !(selectsFromTable(query) && isSelect(sql));
}

export function selectsFromTable(query: CompiledQuery['query']): boolean {
  return SelectQueryNode.is(query) && query.from !== undefined;
}
