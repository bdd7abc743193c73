import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { FileNotFound, newFile, Storage } from 'keelson/files/application';
import { startApp } from './support/start-app.js';

test('a file is stored, read and deleted', async () => {
  const storage = (await startApp()).container.get(Storage);
  const stored = await storage.put(newFile('note.txt', 'text/plain', 'A note'));
  expect(await text(await storage.open(stored))).toBe('A note');

  await storage.delete(stored);
  await expect(storage.open(stored)).rejects.toThrow(FileNotFound);
});
