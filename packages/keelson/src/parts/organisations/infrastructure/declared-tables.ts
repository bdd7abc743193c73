import { injectable, multiInject, optional, type Container } from 'inversify';
import { StartupError } from '../../../index.js';

export const ORGANISATION_COLUMN = 'organisation_id';

abstract class TableDeclaration {
  abstract readonly tables: readonly string[];
  abstract readonly isShared: boolean;
}

/** Every query of these tables or views is kept to the current organisation, and throws without one. */
export function declareOrganisationTables(container: Container, ...tables: string[]): void {
  container.bind(TableDeclaration).toConstantValue({ tables, isShared: false });
}

/** Queries of these tables or views are left as they are, although they have to do with organisations. */
export function declareSharedTables(container: Container, ...tables: string[]): void {
  container.bind(TableDeclaration).toConstantValue({ tables, isShared: true });
}

/** Names are compared without their case and schema, so that no other spelling escapes. */
@injectable()
export class DeclaredTables {
  /** The audit trail's table is always among them, since it stays in the database when its part goes. */
  readonly scoped = new Set<string>(['keelson_audit_entries']);
  readonly #shared = new Set<string>();
  readonly #blocked = new Set<string>();
  #mention: RegExp | undefined;

  constructor(@multiInject(TableDeclaration) @optional() declarations: TableDeclaration[] = []) {
    for (const { tables, isShared } of declarations)
      for (const table of tables.flat())
        (isShared ? this.#shared : this.scoped).add(table.toLowerCase().replace(/^.*\./, ''));
    const both = [...this.scoped].find((table) => this.#shared.has(table));
    if (both)
      throw new StartupError(
        `The table ${both} is declared both an organisation's and shared. Remove one.`,
      );
  }

  isDeclared(table: string): boolean {
    return this.scoped.has(table.toLowerCase()) || this.#shared.has(table.toLowerCase());
  }

  /** Whether a query of the table has to be scoped or refused. */
  isProtected(table: string): boolean {
    return this.scoped.has(table.toLowerCase()) || this.isBlocked(table);
  }

  isBlocked(table: string): boolean {
    return this.#blocked.has(table.toLowerCase());
  }

  /** For a table that lacks a declaration, where the application has to go on. */
  block(table: string): void {
    this.#blocked.add(table.toLowerCase());
    this.#mention = undefined;
  }

  /** The first protected name in some SQL. One that a dot follows qualifies a column, and reads nothing. */
  firstIn(sql: string): string | undefined {
    const names = (): string => [...this.scoped, ...this.#blocked].map(escaped).join('|') || '(?!)';
    this.#mention ??= new RegExp(`(?<![\\w$])(?:${names()})(?![\\w$]|["\`\\]]?\\s*\\.)`, 'i');
    return this.#mention.exec(sql)?.[0];
  }
}

function escaped(name: string): string {
  return name.replace(/\W/g, '\\$&');
}
