import { randomBytes } from 'node:crypto';

/** It holds an empty file for each key whose transaction has not ended yet. */
export const PENDING_FOLDER = 'pending';

export function newKey(): string {
  return randomBytes(16).toString('hex');
}

/** Only such a key becomes a path, so one from a request can lead nowhere else. */
export function isKey(value: unknown): value is string {
  return typeof value === 'string' && /^[\da-f]{32}$/.test(value);
}

/** 256 folders keep each small. Both stores use these names, so a plain copy moves from one to the other. */
export function contentName(key: string): string {
  return `${key.slice(0, 2)}/${key}`;
}

export function markerName(key: string): string {
  return `${PENDING_FOLDER}/${key}`;
}
