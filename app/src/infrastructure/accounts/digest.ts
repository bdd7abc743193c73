import { hash } from 'node:crypto';

/** A fast hash is enough for a long random secret; a password needs the PasswordHasher. */
export function digest(text: string): string {
  return hash('sha256', text);
}
