import { StartupError } from '../../../index.js';
import { DatabaseUnavailable } from '../application/database-unavailable.js';
import { OutcomeUnknown } from '../application/outcome-unknown.js';
import { errorCode } from './error-code.js';
import { explainOutage } from './explain-outage.js';
import type { Migration } from './migration.js';

const ADVICE: [RegExp, string][] = [
  [
    /(?:inside|within) a transaction/,
    '\nGive that statement a migration of its own, with "override readonly inTransaction = false".',
  ],
  [/unsafe use of new value/, '\nAdd the value in one migration, and use it in the next.'],
];

/** Throws the error again, in words that say what to do if there are any. */
export function explainMigrationFailure(error: unknown): never {
  if (error instanceof OutcomeUnknown)
    throw new StartupError(
      'The connection was lost while the migrations were committed. "migrate status" shows whether they were.',
      { cause: error },
    );
  if (error instanceof DatabaseUnavailable)
    throw new StartupError(explainOutage(error), { cause: error });
  if (errorCode(error) === '42501')
    throw new StartupError(
      `The database user cannot migrate: ${String(error)}\nRun "migrate" as a user who may change the schema, or grant this one the right.`,
      { cause: error },
    );
  throw error;
}

/** `state` says what has become of the schema. */
export function migrationFailed({ name }: Migration, state: string, cause: unknown): StartupError {
  const reason = cause instanceof DatabaseUnavailable ? cause.cause : cause;
  const advice = ADVICE.find(([pattern]) => pattern.test(String(reason)))?.[1] ?? '';
  return new StartupError(
    `The migration ${name} failed, and ${state}.\n${String(reason)}${advice}`,
    {
      cause,
    },
  );
}
