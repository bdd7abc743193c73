import { types } from 'node:util';
import {
  AliasNode,
  AndNode,
  ColumnNode,
  IdentifierNode,
  InsertQueryNode,
  OperationNodeTransformer,
  PrimitiveValueListNode,
  RawNode,
  ReferenceNode,
  SqliteQueryCompiler,
  TableNode,
  ValueListNode,
  ValueNode,
  ValuesNode,
  type BinaryOperationNode,
  type ColumnUpdateNode,
  type CompiledQuery,
  type OperationNode,
} from 'kysely';
import { asDay } from './sqlite-values.js';

const DAY = Symbol('day');

/**
 * A query's parameters, with each Date that meets a `date` column cut to its day in UTC. PostgreSQL
 * does that by itself; SQLite would keep the time, and the text would then equal no day.
 */
export function withDays(
  { query, parameters, queryId }: CompiledQuery,
  typeOf: (table: string, column: string) => string | undefined,
): readonly unknown[] {
  if (RawNode.is(query) || !parameters.some(types.isDate)) return parameters;
  const marked = new DayMarker(typeOf).transformNode(query);
  const marks = new SqliteQueryCompiler().compileQuery(marked, queryId).parameters;
  return parameters.map((value, index) =>
    marks[index] === DAY && types.isDate(value) ? asDay(value.toJSON() ?? '') || value : value,
  );
}

/** Replaces each value that is written to a `date` column, or compared with one, by a mark. */
class DayMarker extends OperationNodeTransformer {
  readonly #types = new Map<string, string | undefined>();

  constructor(private readonly typeOf: (table: string, column: string) => string | undefined) {
    super();
  }

  protected override transformValues(node: ValuesNode): ValuesNode {
    const columns = this.nodeStack.findLast(InsertQueryNode.is)?.columns ?? [];
    const days = columns.map((column) => this.#isDay(column));
    return ValuesNode.create(
      super.transformValues(node).values.map((row) => markList(row, (index) => days[index])),
    );
  }

  protected override transformColumnUpdate(node: ColumnUpdateNode): ColumnUpdateNode {
    const update = super.transformColumnUpdate(node);
    return this.#isDay(update.column) ? { ...update, value: mark(update.value) } : update;
  }

  protected override transformBinaryOperation(node: BinaryOperationNode): BinaryOperationNode {
    const operation = super.transformBinaryOperation(node);
    return this.#isDay(operation.leftOperand)
      ? { ...operation, rightOperand: mark(operation.rightOperand) }
      : operation;
  }

  /** Looks for the column as SQL does: in the innermost query's tables first. */
  #isDay(node: OperationNode): boolean {
    const column = ReferenceNode.is(node) ? node.column : node;
    if (!ColumnNode.is(column)) return false;
    const qualifier = ReferenceNode.is(node) ? node.table?.table.identifier.name : undefined;

    for (const { table, alias } of this.nodeStack.toReversed().flatMap(tablesOf)) {
      if (qualifier !== undefined && qualifier !== alias) continue;
      const key = JSON.stringify([table, column.column.name]);
      if (!this.#types.has(key)) this.#types.set(key, this.typeOf(table, column.column.name));
      const type = this.#types.get(key);
      if (type !== undefined) return type.toLowerCase() === 'date';
    }
    return false;
  }
}

interface WithTables extends OperationNode {
  readonly into?: OperationNode;
  readonly table?: OperationNode;
  readonly from?: { readonly froms?: readonly OperationNode[] };
  readonly joins?: readonly { readonly table: OperationNode }[];
}

function tablesOf({
  into,
  table,
  from,
  joins = [],
}: WithTables): { table: string; alias: string }[] {
  const sources = [into, table, ...(from?.froms ?? []), ...joins.map((join) => join.table)];
  return sources.flatMap((source) => {
    const [node, alias] = source && AliasNode.is(source) ? [source.node, source.alias] : [source];
    if (!node || !TableNode.is(node)) return [];
    const { name } = node.table.identifier;
    return [{ table: name, alias: alias && IdentifierNode.is(alias) ? alias.name : name }];
  });
}

function mark(node: OperationNode): OperationNode {
  if (ValueNode.is(node)) return node.immediate ? node : ValueNode.create(DAY);
  if (PrimitiveValueListNode.is(node) || ValueListNode.is(node)) return markList(node, () => true);
  // `between` has its two values in an AndNode.
  if (AndNode.is(node)) return AndNode.create(mark(node.left), mark(node.right));
  return node;
}

function markList(
  list: PrimitiveValueListNode | ValueListNode,
  isDay: (index: number) => boolean | undefined,
): PrimitiveValueListNode | ValueListNode {
  return PrimitiveValueListNode.is(list)
    ? PrimitiveValueListNode.create(list.values.map((value, index) => (isDay(index) ? DAY : value)))
    : ValueListNode.create(list.values.map((node, index) => (isDay(index) ? mark(node) : node)));
}
