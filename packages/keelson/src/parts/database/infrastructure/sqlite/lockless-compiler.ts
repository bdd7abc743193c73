import { SqliteQueryCompiler, type SelectQueryNode } from 'kysely';

/** SQLite has no row locks, and needs none: a transaction holds the only write lock from its start. */
export class LocklessCompiler extends SqliteQueryCompiler {
  protected override visitSelectQuery(node: SelectQueryNode): void {
    // Each of Kysely's own end modifiers is a lock, or a way to wait for one.
    const endModifiers = node.endModifiers?.filter(({ rawModifier }) => rawModifier);
    super.visitSelectQuery(endModifiers ? { ...node, endModifiers } : node);
  }
}
