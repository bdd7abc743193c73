import { DatabaseUnavailable } from '../../application/database-unavailable.js';
import { OutcomeUnknown } from '../../application/outcome-unknown.js';

// https://sqlite.org/rescode.html: the low byte is the result, and the next one refines it.
const RESULTS =
  'OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT NOTFOUND FULL CANTOPEN PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB';
const CONSTRAINTS =
  'CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED DATATYPE';
const IOERR_FSYNC = 1034;
const UNAVAILABLE = /^SQLITE_(?:BUSY|LOCKED|FULL|IOERR|CANTOPEN|READONLY|PROTOCOL)$/;

/** Gives a driver's error SQLite's name for it as its `code`, and tells an outage from a bad query. */
export function translateSqliteError(error: unknown): unknown {
  if (typeof error !== 'object' || error === null || !('errcode' in error)) return error;
  const rawCode = Number(error.errcode);
  const result = RESULTS.split(' ')[rawCode & 0xff] ?? 'ERROR';
  const constraint = result === 'CONSTRAINT' && CONSTRAINTS.split(' ')[(rawCode >> 8) - 1];
  const code = `SQLITE_${result}${constraint ? `_${constraint}` : ''}`;
  Object.assign(error, { code, rawCode });

  // The commit has been written, and the disk does not say whether it will last.
  if (rawCode === IOERR_FSYNC) return new OutcomeUnknown(error);
  return UNAVAILABLE.test(code) ? new DatabaseUnavailable(error) : error;
}
