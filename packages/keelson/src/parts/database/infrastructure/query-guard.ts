import type { QueryCompiler } from 'kysely';
import type { Connection } from './connection.js';

/** Rewrites or refuses the queries of `Database.query`. Only the part organisations binds it. */
export abstract class QueryGuard {
  abstract wrapCompiler(compiler: QueryCompiler): QueryCompiler;
  abstract wrapConnection(connection: Connection): Connection;
}
