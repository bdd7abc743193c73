import { createHash } from 'node:crypto';

/** A fast hash is enough for a long random secret; a password needs the PasswordHasher. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
