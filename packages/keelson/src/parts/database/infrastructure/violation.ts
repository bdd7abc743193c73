import { errorCode } from './error-code.js';

type Violation = 'unique' | 'foreignKey' | 'notNull' | 'check';

const VIOLATIONS = new Map<string, Violation>([
  ['23505', 'unique'],
  ['SQLITE_CONSTRAINT_UNIQUE', 'unique'],
  ['SQLITE_CONSTRAINT_PRIMARYKEY', 'unique'],
  ['SQLITE_CONSTRAINT_ROWID', 'unique'],
  ['23503', 'foreignKey'],
  ['23001', 'foreignKey'],
  ['SQLITE_CONSTRAINT_FOREIGNKEY', 'foreignKey'],
  ['23502', 'notNull'],
  ['SQLITE_CONSTRAINT_NOTNULL', 'notNull'],
  ['23514', 'check'],
  ['SQLITE_CONSTRAINT_CHECK', 'check'],
]);

/** The kind of constraint that a query failed on, in either engine. */
export function violationOf(error: unknown): Violation | undefined {
  const code = errorCode(error);
  // SQLite enforces `on delete restrict` with a trigger of its own.
  const isRestricted =
    code === 'SQLITE_CONSTRAINT_TRIGGER' && String(error).endsWith('FOREIGN KEY constraint failed');
  return isRestricted ? 'foreignKey' : VIOLATIONS.get(code);
}
