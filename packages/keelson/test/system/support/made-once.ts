import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { projectPath } from 'keelson';

const made = new Map<string, Promise<string>>();

/**
 * Gives a folder that test files share, so leave it as it is. One of them makes it, under the same
 * name in another place, and the others wait.
 */
export function madeOnce(folder: string, make: (draft: string) => Promise<unknown>) {
  const provide = async () => {
    mkdirSync(dirname(folder), { recursive: true, mode: 0o700 });
    const { underBuildLock } = await import(
      projectPath('packages/keelson/tools/build/build-lock.js')
    );
    await underBuildLock(dirname(folder), async () => {
      if (existsSync(folder)) return;
      const work = mkdtempSync(`${folder}-`);
      await make(join(work, basename(folder)));
      renameSync(join(work, basename(folder)), folder);
      rmSync(work, { recursive: true });
    });
    return folder;
  };
  if (!made.has(folder)) made.set(folder, provide());
  return made.get(folder)!;
}
