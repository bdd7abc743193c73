import { createRequire } from 'node:module';
import type { NativeDatabase } from './native-types.js';
import { likeNodeSqlite } from './stand-in.js';

interface NativeSqlite {
  DatabaseSync: new (path: string, options: object) => NativeDatabase;
}

const require = createRequire(import.meta.url);

/** Opens a file with Node's own SQLite, or with a stand-in where that is still experimental. */
export function openNative(path: string, { readOnly = false } = {}): NativeDatabase {
  // Defensive mode would ignore a migration's `pragma writable_schema`.
  const options = { readOnly, defensive: false };
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 25 || (major === 25 && minor >= 7) || (major === 24 && minor >= 15))
    return new (process.getBuiltinModule('node:sqlite') as NativeSqlite).DatabaseSync(
      path,
      options,
    );
  return likeNodeSqlite(new (loadStandIn().DatabaseSync)(path, options));
}

function loadStandIn(): NativeSqlite {
  try {
    return require('@photostructure/sqlite') as NativeSqlite;
  } catch (cause) {
    throw new Error(
      `On Node ${process.versions.node}, SQLite needs the optional package @photostructure/sqlite. Run "npm install --include=optional", or use Node 24.15 or later.`,
      { cause },
    );
  }
}
