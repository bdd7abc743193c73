import type { DatabaseUnavailable } from '../application/database-unavailable.js';
import { errorCode } from './error-code.js';

const URL_SETTING = 'database.url (DATABASE_URL)';

/** Each pattern is tried on the cause's code and message. */
const ADVICE: [RegExp, string][] = [
  [
    /SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET_ISSUER)/,
    `The server's certificate comes from an authority that Node does not know. Get the authority's certificate from your provider, and add sslmode=verify-full&sslrootcert=/path/to/ca.pem to ${URL_SETTING}.`,
  ],
  [/ERR_TLS_CERT_ALTNAME/, `In ${URL_SETTING}, use the host name that the certificate is for.`],
  [
    /^CERT_/,
    "The server's certificate is not valid. Have it renewed, or check this machine's clock.",
  ],
  [/does not support SSL/, `Turn TLS on at the server, or take sslmode out of ${URL_SETTING}.`],
  [
    /no encryption|SSL off|(?:SSL|TLS).* required/,
    `The server may demand TLS. Add sslmode=verify-full to ${URL_SETTING}.`,
  ],
  [
    /^28|SASL/,
    `Correct the user and password in ${URL_SETTING}; escape special characters, as %40 for @.`,
  ],
  [/^3D000/, `Create the database, or correct its name in ${URL_SETTING}.`],
  [/^25006/, `The server takes no writes. Name the primary in ${URL_SETTING}.`],
  [/^53300/, 'Lower database.poolSize, or allow more connections at the server.'],
  [/^(?:SQLITE_FULL|ENOSPC|53100)/, 'Free some disk space.'],
  [
    /^SQLITE_(?:NOTADB|CORRUPT)/,
    `The file is no sound SQLite database. Restore it, or correct ${URL_SETTING}.`,
  ],
  [
    /^(?:SQLITE_(?:CANTOPEN|READONLY)|ENOENT|EACCES|EROFS|ENOTDIR|EEXIST)|unable to open/,
    `Check the path in ${URL_SETTING}, and this user's rights to the file and its folder.`,
  ],
  [/^SQLITE_BUSY/, 'Another process holds its lock.'],
  [/optional package|was deleted or replaced/, ''],
];

/** What to tell the person who starts the application: the cause, and the setting that mends it. */
export function explainOutage({ cause }: DatabaseUnavailable): string {
  const reason = describe(cause);
  const advice =
    ADVICE.find(([pattern]) => pattern.test(`${errorCode(cause)} ${reason}`))?.[1] ??
    `Start it, or correct ${URL_SETTING}.`;
  return `Cannot reach the database: ${reason}\n${advice}`.trim();
}

/** A host with several addresses fails with a list of errors, and no message of its own. */
function describe(error: unknown): string {
  const isList = typeof error === 'object' && error !== null && 'errors' in error;
  return isList && Array.isArray(error.errors) ? error.errors.join('; ') : String(error);
}
