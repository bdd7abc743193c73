import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PARTS } from './parts.js';

/** @import { Project } from '../project/project.js' */

const HEADING = '# Secrets and settings of this machine. Git ignores this file.\n';

/**
 * The names in `.env` that a project with these parts needs.
 * @param {string[]} parts
 */
export function secretsOf(parts) {
  return parts
    .flatMap((name) => Object.entries(PARTS[name]?.secrets ?? {}))
    .filter(([, others]) => others.every((other) => parts.includes(other)))
    .map(([secret]) => secret);
}

/**
 * Gives a random value to each of these names that `.env` lacks or leaves empty.
 * @param {Project} project
 * @param {string[]} names
 */
export function writeSecrets(project, names) {
  const file = join(project.root, '.env');
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.from(HEADING);
  // latin1 gives back every byte of any encoding that holds ASCII. PowerShell writes UTF-16.
  const isBigEndian = bytes[0] === 0xfe;
  const encoding = bytes[0] === 0xff || isBigEndian ? 'utf16le' : 'latin1';
  let text = (isBigEndian ? bytes.swap16() : bytes).toString(encoding);
  const newline = text.includes('\r\n') ? '\r\n' : '\n';

  for (const name of names) {
    const value = randomBytes(32).toString('hex');
    const start = `^((?:\ufeff|\xef\xbb\xbf)?[ \\t]*(?:export[ \\t]+)?${name}[ \\t]*=)[ \\t]*`;
    const empty = new RegExp(`${start}(?:""|'')?[ \\t]*$`, 'm');
    if (new RegExp(`${start}(?!""|'')\\S`, 'm').test(text)) continue;
    text = empty.test(text)
      ? text.replace(empty, (_, assignment) => assignment + value)
      : `${text}${/[^\n]$/.test(text) ? newline : ''}${name}=${value}${newline}`;
  }
  const result = Buffer.from(text, encoding);
  writeFileSync(file, isBigEndian ? result.swap16() : result, { mode: 0o600 });
}
