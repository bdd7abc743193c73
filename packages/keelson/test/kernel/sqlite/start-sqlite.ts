import { join } from 'node:path';
import { afterEach } from '@jest/globals';
import { openNative } from 'keelson/database';
import { startDatabase } from '../database/start-database.js';
import { scratchFolder } from '../support/scratch.js';

const opened: ReturnType<typeof openNative>[] = [];
afterEach(() => opened.splice(0).forEach((connection) => connection.close()));

/** A connection of the test's own, as another process would have. */
export function connectTo(file: string) {
  opened.push(openNative(file));
  return opened.at(-1)!;
}

export const notesIn = (file: string) =>
  connectTo(file)
    .prepare('select text from notes order by text')
    .all()
    .map(({ text }) => text);

export async function startSqlite(config = {}) {
  const file = join(scratchFolder(), 'app.sqlite');
  return {
    file,
    ...(await startDatabase({ config: { 'database.url': `sqlite:${file}`, ...config } })),
  };
}
