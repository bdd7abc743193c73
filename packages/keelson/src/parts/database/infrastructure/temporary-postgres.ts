import { randomBytes } from 'node:crypto';
import { connectionOptions } from './postgres/connection-options.js';

/** A database for one test, on a server that the test may use. */
export class TemporaryPostgres {
  readonly #name = `test_${randomBytes(8).toString('hex')}`;
  #creation: Promise<void> | undefined;

  constructor(private readonly serverUrl: string) {}

  /** Creates the database on first use. */
  async url(): Promise<string> {
    await (this.#creation ??= this.#execute(`create database ${this.#name}`));
    return Object.assign(new URL(this.serverUrl), { pathname: this.#name }).href;
  }

  async drop(): Promise<void> {
    if (this.#creation) await this.#execute(`drop database if exists ${this.#name} with (force)`);
  }

  async #execute(sql: string): Promise<void> {
    const { default: pg } = await import('pg');
    const client = new pg.Client(connectionOptions(this.serverUrl));
    await client.connect();
    await client.query(sql).finally(() => client.end());
  }
}
