import { createInterface } from 'node:readline/promises';
import { CommandError } from '../../../index.js';

/** Goes on only if someone at a terminal agrees. */
export async function confirm(warning: string): Promise<void> {
  if (!process.stdin.isTTY) throw new CommandError(`${warning} Add --yes to go on.`);
  const terminal = createInterface(process.stdin, process.stderr);
  const answer = await terminal.question(`${warning} Go on? [y/N] `).catch(() => '');
  terminal.close();
  if (!/^y(?:es)?$/i.test(answer.trim())) throw new CommandError('Nothing was changed.');
}
