import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, writeFiles } from '../support/scratch.js';

/** A store as a test looks into it, past the application. */
export interface StoreView {
  names(): Promise<string[]>;
  read(name: string): Promise<string | null>;
  write(name: string, text: string): Promise<unknown>;
  remove(name: string): Promise<unknown>;
}

export function diskFolder(folder = join(scratchFolder(), 'files')) {
  const all = () =>
    existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return {
    folder,
    names: async () =>
      all()
        .filter((name) => name.includes('/'))
        .sort(),
    read: async (name: string) => readFileSync(join(folder, name), 'utf8'),
    write: async (name: string, text: string) => writeFiles(folder, { [name]: text }),
    remove: async (name: string) => rmSync(join(folder, name)),
  };
}
