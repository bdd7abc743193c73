import { injectable } from 'inversify';
import {
  SqliteQueryCompiler,
  type CompiledQuery,
  type QueryCompiler,
  type QueryResult,
  type RootOperationNode,
} from 'kysely';
import { currentOrganisation } from '../../../logging/organisation-scope.js';
import type { OrganisationScope } from '../../../logging/request-scope.js';
import type { Connection } from '../../database/infrastructure/connection.js';
import { ForwardingConnection } from '../../database/infrastructure/forwarding-connection.js';
import { QueryGuard } from '../../database/infrastructure/query-guard.js';
import { DeclaredTables } from './declared-tables.js';
import { refuseNamedTables } from './scoping/raw-sql.js';
import { ScopedQuery } from './scoping/scoped-query.js';

interface Origin {
  readonly node: RootOperationNode;
  readonly compiler: QueryCompiler;
  readonly organisation: OrganisationScope | undefined;
}

/**
 * Scopes a query as it is compiled, which no plugin and no builder can skip. A compiled query can be
 * kept, so what counts is the organisation that it runs in: in another, it is compiled again.
 */
@injectable()
export class Isolation extends QueryGuard {
  readonly #origins = new WeakMap<CompiledQuery, Origin>();

  constructor(private readonly tables: DeclaredTables) {
    super();
  }

  isScoped(table: string): boolean {
    return this.tables.scoped.has(table.toLowerCase());
  }

  wrapCompiler(compiler: QueryCompiler): QueryCompiler {
    return {
      compileQuery: (node, queryId) => {
        const organisation = currentOrganisation();
        const scoped =
          organisation === undefined ? node : this.#scope({ node, compiler, organisation });
        const query = compiler.compileQuery(scoped, queryId);
        this.#origins.set(query, { node, compiler, organisation });
        return query;
      },
    };
  }

  wrapConnection(connection: Connection): Connection {
    return new AdmittingConnection(connection, (query) => this.#admit(query));
  }

  #admit(query: CompiledQuery): CompiledQuery {
    const organisation = currentOrganisation();
    const origin = this.#origins.get(query);
    if (!origin) {
      if (organisation !== 'across') refuseNamedTables(query.sql, this.tables);
      return query;
    }
    if (organisation !== undefined && organisation === origin.organisation) return query;
    const scoped = this.#scope({ ...origin, organisation });
    return scoped === query.query ? query : origin.compiler.compileQuery(scoped, query.queryId);
  }

  #scope({ node, compiler, organisation }: Origin): RootOperationNode {
    return organisation === 'across'
      ? node
      : new ScopedQuery(this.tables, organisation, compiler instanceof SqliteQueryCompiler).of(
          node,
        );
  }
}

class AdmittingConnection extends ForwardingConnection {
  constructor(
    inner: Connection,
    private readonly admit: (query: CompiledQuery) => CompiledQuery,
  ) {
    super(inner);
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    return this.inner.executeQuery<Row>(this.admit(query));
  }

  streamQuery<Row>(
    query: CompiledQuery,
    chunkSize?: number,
  ): AsyncIterableIterator<QueryResult<Row>> {
    return this.inner.streamQuery<Row>(this.admit(query), chunkSize);
  }
}
