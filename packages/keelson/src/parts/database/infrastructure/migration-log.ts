import { sql } from 'kysely';
import type { Database } from './database.js';

export interface MigrationRow {
  name: string;
  part: string;
  position: number;
  /** Of the code that was applied. Rows and tables from before version 0.2.0 have none. */
  checksum?: string | null;
}

declare module './tables.js' {
  interface Tables {
    migrations: MigrationRow;
  }
}

/** The table of applied migrations. */
export class MigrationLog {
  constructor(private readonly database: Database) {}

  async read(): Promise<MigrationRow[]> {
    if ((await this.#columns()).length === 0) return [];
    return this.database.query.selectFrom('migrations').selectAll().orderBy('position').execute();
  }

  /** Makes the table ready for writing. It asks first, since even `if not exists` needs the right to create. */
  async prepare(): Promise<void> {
    const { query } = this.database;
    const columns = await this.#columns();
    if (columns.length === 0)
      await sql`create table migrations (name text primary key, part text not null, position integer not null)`.execute(
        query,
      );
    if (!columns.includes('checksum'))
      await sql`alter table migrations add column checksum text`.execute(query);
  }

  async add(row: MigrationRow): Promise<void> {
    await this.database.query.insertInto('migrations').values(row).execute();
  }

  async append(row: Omit<MigrationRow, 'position'>): Promise<void> {
    const position = sql<number>`(select coalesce(max(position), 0) + 1 from migrations)`;
    await this.database.query
      .insertInto('migrations')
      .values({ ...row, position })
      .execute();
  }

  async setChecksum(name: string, checksum: string): Promise<void> {
    await this.database.query
      .updateTable('migrations')
      .set({ checksum })
      .where('name', '=', name)
      .execute();
  }

  async remove(name: string): Promise<void> {
    await this.database.query.deleteFrom('migrations').where('name', '=', name).execute();
  }

  async #columns(): Promise<string[]> {
    const { query, engine } = this.database;
    const lookup =
      engine === 'sqlite'
        ? sql<{ name: string }>`select name from pragma_table_info('migrations')`
        : sql<{ name: string }>`
            select attname as name from pg_attribute
              join pg_class on pg_class.oid = attrelid join pg_namespace on pg_namespace.oid = relnamespace
              where nspname = current_schema() and relname = 'migrations'`;
    return (await lookup.execute(query)).rows.map(({ name }) => name);
  }
}
