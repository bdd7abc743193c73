import type { QueryCompiler } from 'kysely';
import type { Connection } from './connection.js';

/** Rewrites or refuses the queries of `Database.query`. Only the part organisations binds it. */
export abstract class QueryGuard {
  /** Whether each of the table's rows belongs to one organisation. */
  abstract isScoped(table: string): boolean;
  abstract wrapCompiler(compiler: QueryCompiler): QueryCompiler;
  abstract wrapConnection(connection: Connection): Connection;
}
