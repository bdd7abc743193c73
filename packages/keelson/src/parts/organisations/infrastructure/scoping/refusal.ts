import { IsolationError } from '../../application/isolation-error.js';

export function cannotScope(table: string, reason: string, instead: string): IsolationError {
  return new IsolationError(
    `This query of ${table} cannot be kept to one organisation: ${reason}. ${instead} Or run it in organisations.across(), and write the condition yourself.`,
  );
}
