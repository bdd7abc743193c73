import {
  AliasNode,
  BinaryOperationNode,
  CommonTableExpressionNameNode,
  DeleteQueryNode,
  IdentifierNode,
  InsertQueryNode,
  OnNode,
  OperatorNode,
  RawNode,
  SelectQueryNode,
  TableNode,
  UpdateQueryNode,
  type JoinNode,
  type OperationNode,
  type RootOperationNode,
} from 'kysely';
import { IsolationError } from '../../application/isolation-error.js';
import type { DeclaredTables } from '../declared-tables.js';
import { allOf, narrowed, type ScopedTable } from './conditions.js';
import { isQuery, mapChildren } from './nodes.js';
import { breaksOut, refuseNamedTables, refuseTablesInExpression, textOf } from './raw-sql.js';
import { cannotScope } from './refusal.js';
import { refuseMoves, scopeInsert } from './scoped-writes.js';

type Filtered = SelectQueryNode | UpdateQueryNode | DeleteQueryNode;

/** Anything else after the last condition could continue it, as `or true` would. */
const CLAUSE =
  /^\s*(?:$|(?:for|group|having|window|order|limit|offset|fetch|returning|union|intersect|except)\b|(?:\/\*[^*]*\*\/|--.*)\s*$)/i;

/** Gives a query the condition for each table of an organisation's that it reads, at any depth, or refuses it. */
export class ScopedQuery {
  constructor(
    private readonly tables: DeclaredTables,
    private readonly organisationId: number | undefined,
    private readonly isSqlite: boolean,
  ) {}

  of(root: RootOperationNode): RootOperationNode {
    if (!isQuery(root)) refuseNamedTables(textOf(root), this.tables);
    const scoped = this.#visit(root, false);
    // A view or a table that is made from a query would keep today's organisation for good.
    if (scoped !== root && !isQuery(root) && !RawNode.is(root) && root.kind !== 'MergeQueryNode')
      throw cannotScope(
        "an organisation's table",
        'it changes the schema',
        'Do that in a migration.',
      );
    return scoped as RootOperationNode;
  }

  #visit(node: OperationNode, isInRaw: boolean): OperationNode {
    if (node.kind === 'IdentifierNode' || node.kind === 'ColumnNode') return node;
    this.#checkText(node, isInRaw);
    const isStillRaw = RawNode.is(node) || (isInRaw && !isQuery(node));
    const visited = mapChildren(node, (child) => this.#visit(child, isStillRaw));
    if (!isQuery(visited)) return visited;
    if (!InsertQueryNode.is(visited)) return this.#filter(visited as Filtered);

    const [table] = this.#tablesAmong([visited.into]);
    this.#checkEnd(visited, table);
    return table ? scopeInsert(visited, table, this.isSqlite) : visited;
  }

  #checkText(node: OperationNode, isInRaw: boolean): void {
    const { tables } = this;
    if (RawNode.is(node) && !isInRaw) refuseTablesInExpression(textOf(node), tables);
    else if (node.kind === 'MergeQueryNode') refuseNamedTables(textOf(node), tables);
    else if (BinaryOperationNode.is(node) && OperatorNode.is(node.operator)) {
      if (/\bin$/.test(node.operator.operator) && node.rightOperand.kind !== 'ValueListNode')
        refuseTablesInExpression(`in ${textOf(node.rightOperand)}`, tables);
    } else if (CommonTableExpressionNameNode.is(node)) {
      const { name } = node.table.table.identifier;
      if (tables.isProtected(name))
        throw cannotScope(
          name,
          'a common table expression has the same name',
          'Give that another.',
        );
    }
  }

  #filter(node: Filtered): Filtered {
    const sources = [
      UpdateQueryNode.is(node) ? node.table : undefined,
      ...(node.from?.froms ?? []),
      ...(DeleteQueryNode.is(node) ? (node.using?.tables ?? []) : []),
    ];
    const listed = this.#tablesAmong(sources);
    const joined = (node.joins ?? []).map((join) => this.#tablesAmong([join.table])[0]);
    const first = listed[0] ?? joined.find(Boolean);
    this.#checkEnd(node, first);
    if (!first) return node;

    if (UpdateQueryNode.is(node))
      for (const table of this.#tablesAmong([node.table])) refuseMoves(node.updates, table);
    const conditions = [node.where, ...(node.joins ?? []).map(({ on }) => on)];
    if (conditions.some((condition) => condition && breaksOut(textOf(condition))))
      throw cannotScope(
        first.name,
        'raw SQL closes a parenthesis that it has not opened',
        'Balance them.',
      );

    const joins = node.joins?.map((join, index): JoinNode => {
      const table = joined[index];
      if (/^(?:Right|Full)/.test(join.joinType))
        throw cannotScope(
          first.name,
          'it has a right or a full join',
          'Use a left join, or join subqueries.',
        );
      // In `where`, the condition would drop the rows for which a left join has found nothing.
      if (table && join.on) return { ...join, on: OnNode.create(allOf([table], join.on.on)) };
      if (table && join.joinType.includes('Left'))
        return { ...join, on: OnNode.create(allOf([table])) };
      if (table) listed.push(table);
      return join;
    });
    return { ...node, joins, where: narrowed(node.where, listed) };
  }

  #checkEnd(
    { endModifiers = [] }: Filtered | InsertQueryNode,
    table: ScopedTable | undefined,
  ): void {
    for (const modifier of endModifiers) {
      // Kysely's own are locks, whose `of` names tables that the query has already.
      if ('modifier' in modifier && modifier.modifier) continue;
      const text = textOf(modifier);
      refuseNamedTables(text, this.tables);
      if (table && !CLAUSE.test(text))
        throw cannotScope(
          table.name,
          'modifyEnd() adds SQL that may undo the condition',
          'Use where().',
        );
    }
  }

  #tablesAmong(sources: readonly (OperationNode | undefined)[]): ScopedTable[] {
    return sources.flatMap((source) => {
      if (!source) return [];
      const [node, alias] = AliasNode.is(source) ? [source.node, source.alias] : [source];
      if (!TableNode.is(node) || (alias && !IdentifierNode.is(alias))) {
        refuseNamedTables(textOf(node), this.tables);
        return [];
      }
      const { name } = node.table.identifier;
      if (!this.tables.isProtected(name)) return [];
      const qualifier = alias && IdentifierNode.is(alias) ? alias.name : name;
      return [{ name, qualifier, organisationId: this.#organisationFor(name) }];
    });
  }

  #organisationFor(table: string): number {
    if (this.tables.isBlocked(table))
      throw new IsolationError(
        `The table ${table} is declared neither an organisation's nor shared. Declare it in the wiring.`,
      );
    if (this.organisationId !== undefined) return this.organisationId;
    throw new IsolationError(
      `The table ${table} is an organisation's, and there is no current organisation. Put requireMember() before the route, or run the work in organisations.within(id, work), each(work) or across(work).`,
    );
  }
}
