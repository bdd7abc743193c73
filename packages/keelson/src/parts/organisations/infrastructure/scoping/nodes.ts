// Walks the trees in which Kysely holds a query.

import type { OperationNode } from 'kysely';

const QUERIES = new Set([
  'SelectQueryNode',
  'InsertQueryNode',
  'UpdateQueryNode',
  'DeleteQueryNode',
]);

export function isQuery({ kind }: OperationNode): boolean {
  return QUERIES.has(kind);
}

/** The node with each child replaced. It is the same object if none has changed. */
export function mapChildren<Node extends OperationNode>(
  node: Node,
  replace: (child: OperationNode) => OperationNode,
): Node {
  // A value may be an object with a `kind` of its own.
  if (node.kind === 'ValueNode' || node.kind === 'PrimitiveValueListNode') return node;
  const map = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) return 'kind' in value ? replace(value as OperationNode) : value;
    const items = value.map(map);
    return items.some((item, index) => item !== value[index]) ? items : value;
  };
  let result = node;
  for (const key in node) {
    const value = map(node[key]);
    if (value !== node[key]) result = { ...result, [key]: value };
  }
  return result;
}
