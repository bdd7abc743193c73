import type { QueryResult } from 'kysely';
import type { NativeValue } from './native-types.js';
import { splitStatements, type Statement } from './split-statements.js';
import type { SqliteFile } from './sqlite-file.js';

const NOT_IN_A_SAVEPOINT =
  /^(?:begin|commit|end|rollback|savepoint|release|vacuum|attach|detach|pragma)$/;

/** Work that changes nothing if it fails, so that it can be tried again when the file is locked. */
type Attempt<Row> = () => QueryResult<Row>;

/** The attempts that run one SQL text. Several statements succeed or fail together, as on PostgreSQL. */
export function attemptsFor<Row>(
  file: SqliteFile,
  sql: string,
  values: NativeValue[],
): Attempt<Row>[] {
  const statements = statementsIn(sql);
  if (statements.length <= 1) return statements.map((only) => () => file.run(only, values));

  const placeholders = statements.reduce((sum, each) => sum + each.placeholders, 0);
  if (placeholders !== values.length)
    throw new Error(`The SQL has ${placeholders} question marks for ${values.length} parameters.`);
  const remaining = [...values];
  const attempts = statements.map((statement): Attempt<Row> => {
    const own = remaining.splice(0, statement.placeholders);
    return () => file.run(statement, own);
  });
  if (statements.some(({ verb }) => NOT_IN_A_SAVEPOINT.test(verb))) return attempts;
  return [() => together(file, attempts)];
}

function statementsIn(sql: string): Statement[] {
  // A plain BEGIN takes the write lock late, when a change by another process can no longer be waited out.
  if (sql === 'begin') return splitStatements('begin immediate');
  const verb = sql.includes(';') ? undefined : /^[a-z]+(?= )/.exec(sql)?.[0];
  return verb ? [{ sql, verb, placeholders: 0 }] : splitStatements(sql);
}

function together<Row>(file: SqliteFile, attempts: Attempt<Row>[]): QueryResult<Row> {
  const isOutermost = !file.isInTransaction;
  file.exec('savepoint script');
  try {
    const results = attempts.map((attempt) => attempt());
    file.exec('release script');
    return results.at(-1) ?? { rows: [] };
  } catch (error) {
    if (file.isInTransaction)
      file.exec(isOutermost ? 'rollback' : 'rollback to script; release script');
    throw error;
  }
}
