import { join } from 'node:path';
import { projectPath, StartupError, type Config } from '../../../index.js';

export type DatabaseAddress =
  | { readonly engine: 'sqlite'; readonly file: string }
  | { readonly engine: 'postgres'; readonly url: string; readonly isTemporary: boolean };

/** Where the data is. A test gets a temporary database, unless it names one itself. */
export function databaseAddress(config: Config): DatabaseAddress {
  if (config.scratchDirectory && !config.isOverridden('database.url')) {
    const server = process.env.TEST_DATABASE_URL;
    return server
      ? { engine: 'postgres', url: server, isTemporary: true }
      : { engine: 'sqlite', file: join(config.scratchDirectory, 'test.sqlite') };
  }

  const url = config.get('database.url').trim();
  if (/^postgres(?:ql)?:\/\//.test(url)) return { engine: 'postgres', url, isTemporary: false };
  const file = /^sqlite:(?:\/\/)?(.+)/.exec(url)?.[1];
  if (file) return { engine: 'sqlite', file: file === ':memory:' ? file : projectPath(file) };
  throw new StartupError(
    'The setting "database.url" (DATABASE_URL) must be sqlite:PATH or postgres://USER:PASSWORD@HOST/NAME.',
  );
}
