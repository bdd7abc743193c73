import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from dist/app/kernel/startup/.
const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));

/** Resolves a path against the project's folder, wherever the process was started. */
export function projectPath(...segments: string[]): string {
  return resolve(ROOT, ...segments);
}
