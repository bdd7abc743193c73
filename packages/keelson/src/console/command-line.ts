import { parseArgs } from 'node:util';
import { messageOf } from '../values/is-error.js';
import { CommandError, type Command, type CommandInput } from './command.js';
import { formatTable } from './table.js';

const HELP = { type: 'boolean', short: 'h', description: 'Show this help' } as const;

/** Reads a command's arguments, or gives undefined if they ask for help. */
export function readCommandLine(
  command: Command,
  argv: readonly string[],
): Omit<CommandInput, 'print'> | undefined {
  const refuse = (problem: string): CommandError =>
    new CommandError(`${problem}\n\n${commandHelp(command)}`);
  let parsed;
  try {
    parsed = parseArgs({
      args: [...argv],
      options: { help: HELP, ...command.options },
      allowPositionals: true,
    });
  } catch (error) {
    throw refuse(messageOf(error));
  }
  if (parsed.values.help) return undefined;

  const words = command.usage.split(' ').filter(Boolean);
  const missing = words.filter((word) => !word.startsWith('['))[parsed.positionals.length];
  if (missing) throw refuse(`${missing} is missing.`);
  const isOpenEnded = command.usage === '' || /…|\.\.\./.test(command.usage);
  if (!isOpenEnded && parsed.positionals.length > words.length)
    throw refuse('There are too many arguments.');
  return { args: parsed.positionals, options: parsed.values };
}

export function commandHelp({ name, usage, description, options }: Command): string {
  const rows = Object.entries({ ...options, help: HELP }).map(([long, option]) => [
    `  ${option.short ? `-${option.short}, ` : '    '}--${long}${(option.type as string) === 'string' ? ' VALUE' : ''}`,
    option.description,
  ]);
  return `Usage: npm run cli -- ${[name, usage, '[options]'].filter(Boolean).join(' ')}\n\n${description}\n\n${formatTable(rows)}`;
}

export function overview(commands: readonly Command[]): string {
  const rows = commands.map(({ name, description }) => [`  ${name}`, description]);
  return `Usage: npm run cli -- COMMAND [options]\n\n${formatTable(rows)}\n\nEvery command takes --help.`;
}
