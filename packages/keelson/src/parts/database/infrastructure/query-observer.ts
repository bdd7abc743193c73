/** Sees each query, without its parameters. Nothing is bound to it by default, and then it costs nothing. */
export abstract class QueryObserver {
  abstract observe<T>(
    engine: 'sqlite' | 'postgres',
    sql: string,
    run: () => Promise<T>,
  ): Promise<T>;
}
