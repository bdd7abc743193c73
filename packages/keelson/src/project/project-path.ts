import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { callersOf } from '../reflection/call-sites.js';
import { StartupError } from './startup-error.js';

const KERNEL = fileURLToPath(new URL('../', import.meta.url));

let root: string | undefined;

/** Resolves a path against the project's folder, wherever the process was started. */
export function projectPath(...segments: string[]): string {
  return resolve((root ??= findProject()), ...segments);
}

/**
 * The project is where the code is that calls the kernel. The kernel's own place says least: pnpm
 * keeps it in a store, and the projects of a monorepo share one copy.
 */
function findProject(): string {
  const callers = callersOf(findProject, 50)
    .map((caller) => caller.getFileName() ?? '')
    .map((file) => (file.startsWith('file:') ? fileURLToPath(file) : file))
    .filter((file) => !file.startsWith(KERNEL));
  for (const place of [...callers, process.argv[1] ?? '', process.cwd(), KERNEL]) {
    const project = isAbsolute(place) && projectAround(place);
    if (project) return project;
  }
  throw new StartupError(
    'The project was not found. Its package.json, with "#kernel" under "imports", has to stand beside dist/.',
  );
}

function projectAround(place: string): string | undefined {
  if (isProject(place)) return place;
  return dirname(place) === place ? undefined : projectAround(dirname(place));
}

function isProject(folder: string): boolean {
  try {
    return /"#kernel"\s*:/.test(readFileSync(join(folder, 'package.json'), 'utf8'));
  } catch {
    return false;
  }
}
