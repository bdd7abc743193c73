import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { CommandError } from '../../../index.js';

/** Asks on a terminal, and otherwise reads stdin. An argument would show in `ps` and the shell's history. */
export async function readPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).replace(/\r?\n$/, '');

  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  const ask = (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    return terminal.question('').finally(() => process.stderr.write('\n'));
  };
  terminal.on('SIGINT', () => process.exit(130));
  try {
    const password = await ask('Password: ');
    if (password !== (await ask('Once more: ')))
      throw new CommandError('The two passwords differ.');
    return password;
  } finally {
    terminal.close();
  }
}
