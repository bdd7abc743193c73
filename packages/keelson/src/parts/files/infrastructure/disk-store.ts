import { mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { injectable } from 'inversify';
import { Config, projectPath } from '../../../index.js';
import { isError } from '../../../values/is-error.js';
import { StorageUnavailable } from '../application/index.js';
import { FileStore, type Content } from './file-store.js';

/** Keeps files in a folder. A test gets a temporary one, unless it names one itself. */
@injectable()
export class DiskStore extends FileStore {
  readonly #root: string;

  constructor(config: Config) {
    super();
    this.#root =
      config.scratchDirectory && !config.isOverridden('files.directory')
        ? join(config.scratchDirectory, 'files')
        : projectPath(config.get('files.directory'));
  }

  async write(name: string, { chunks }: Content): Promise<void> {
    const path = join(this.#root, name);
    try {
      const firstMade = await mkdir(dirname(path), { recursive: true });
      const file = await open(path, 'wx', 0o640);
      try {
        for await (const chunk of chunks) await file.appendFile(chunk);
        await file.sync();
      } finally {
        await file.close();
      }
      await syncFolder(dirname(path));
      if (firstMade) await syncFolder(this.#root);
    } catch (error) {
      // On a full disk, the half that was written is what keeps it full.
      await rm(path, { force: true }).catch(() => {});
      throw new StorageUnavailable(error);
    }
  }

  async read(name: string): Promise<Readable | undefined> {
    const file = await open(join(this.#root, name)).catch(unlessMissing);
    return file?.createReadStream();
  }

  async remove(name: string): Promise<void> {
    await rm(join(this.#root, name)).catch(unlessMissing);
  }

  async list(folder: string): Promise<{ name: string; writtenAt: Date }[]> {
    const found = [];
    for (const name of (await readdir(join(this.#root, folder)).catch(unlessMissing)) ?? []) {
      const stats = await stat(join(this.#root, folder, name)).catch(unlessMissing);
      if (stats) found.push({ name, writtenAt: stats.mtime });
    }
    return found;
  }
}

/** A new file's name outlives a power cut only once its folder is synced. Windows cannot open a folder. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}

function unlessMissing(error: unknown): undefined {
  if (isError(error) && error.code === 'ENOENT') return undefined;
  throw new StorageUnavailable(error);
}
