import {
  AndNode,
  BinaryOperationNode,
  ColumnNode,
  OperatorNode,
  ParensNode,
  ReferenceNode,
  TableNode,
  ValueNode,
  WhereNode,
  type OperationNode,
} from 'kysely';
import { ORGANISATION_COLUMN } from '../declared-tables.js';

/** An organisation's table, as one query names it. */
export interface ScopedTable {
  readonly name: string;
  /** Its alias, if it has one. */
  readonly qualifier: string;
  readonly organisationId: number;
}

export const COLUMN = ColumnNode.create(ORGANISATION_COLUMN);

/** The tables' conditions, and then the query's own in parentheses, which keep a raw `or` inside. */
export function allOf(tables: readonly ScopedTable[], own?: OperationNode): OperationNode {
  const conditions = tables.map(({ qualifier, organisationId }): OperationNode =>
    BinaryOperationNode.create(
      ReferenceNode.create(COLUMN, TableNode.create(qualifier)),
      OperatorNode.create('='),
      ValueNode.create(organisationId),
    ),
  );
  return [...conditions, ...(own ? [ParensNode.create(own)] : [])].reduce((left, right) =>
    AndNode.create(left, right),
  );
}

export function narrowed(
  where: WhereNode | undefined,
  tables: readonly ScopedTable[],
): WhereNode | undefined {
  return tables.length > 0 ? WhereNode.create(allOf(tables, where?.where)) : where;
}
