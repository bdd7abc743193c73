import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { projectPath } from '../project/project-path.js';

/** The list of files that hold routes. It counts only for the same search in the same build. */
export class DiscoveryCache {
  readonly #key: string;

  constructor(
    private readonly file: string,
    search: string,
  ) {
    // A whole build rewrites the routes file; the dev loop, which may not, rewrites the stamp.
    const built = ['dist/app/routes.js', 'dist/.build'].map(
      (path) => statSync(projectPath(path), { throwIfNoEntry: false })?.mtimeMs,
    );
    this.#key = [...built, search].join();
  }

  read(): string[] | undefined {
    try {
      const { key, files } = JSON.parse(readFileSync(this.file, 'utf8')) as {
        key: string;
        files: string[];
      };
      return key === this.#key && files.every((file) => existsSync(file)) ? files : undefined;
    } catch {
      return undefined;
    }
  }

  write(files: readonly string[]): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeFileSync(this.file, JSON.stringify({ key: this.#key, files }, undefined, 2));
    } catch {
      // On a read-only disk, each start searches again.
    }
  }
}
