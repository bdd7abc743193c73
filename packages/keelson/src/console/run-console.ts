import type { Config } from '../config/config.js';
import { noteCommand } from '../logging/actor-scope.js';
import { Router } from '../routing/router.js';
import { Kernel } from '../startup/kernel.js';
import { nearest } from '../values/nearest.js';
import { printable } from '../values/printable.js';
import { StartupError } from '../project/startup-error.js';
import { preloadParts } from '../startup/preload-parts.js';
import { explainFailure, loadProcessConfig, loadWiring } from '../startup/wiring.js';
import { commandHelp, overview, readCommandLine } from './command-line.js';
import { Command, CommandError } from './command.js';
import { CheckCommand } from './commands/check-command.js';
import { ConfigCommand } from './commands/config-command.js';
import { RoutesCommand } from './commands/routes-command.js';
import { RunCommand } from './commands/run-command.js';

/** Runs the command that the arguments name, then exits. Results go to stdout, all else to stderr. */
export async function runConsole(argv: readonly string[]): Promise<void> {
  preloadParts();
  process.setSourceMapsEnabled(true);
  // A reader such as `head` may leave early.
  process.stdout.on('error', () => {});
  let exitCode = 1;
  try {
    const config = await loadProcessConfig();
    printError(`Environment: ${config.environment}`);
    exitCode = await runWith(config, argv);
  } catch (error) {
    printError(error instanceof CommandError ? error.message : explainFailure(error));
  }
  await Promise.all(
    [process.stdout, process.stderr].map(
      (stream) => new Promise((resolve) => stream.write('', resolve)),
    ),
  );
  process.exit(exitCode);
}

async function runWith(
  config: Config,
  [name = '--help', ...rest]: readonly string[],
): Promise<number> {
  const configCommand = new ConfigCommand(config);
  // It needs no wiring, so it still works when the wiring is what is wrong.
  if (name === configCommand.name) {
    for (const warning of config.warnings) printError(warning);
    return run(configCommand, rest);
  }

  const kernel = new Kernel(config, process.stderr);
  try {
    const server = await kernel.wire(await loadWiring());
    const router = kernel.container.get(Router);
    const builtIn = [
      configCommand,
      new CheckCommand(kernel),
      new RoutesCommand(router, kernel),
      new RunCommand(server, router.basePath),
    ];
    const all: Command[] = [...builtIn, ...(await kernel.container.getAllAsync(Command))];
    const commands = all.filter(
      (command) =>
        !command.unlessTaken ||
        !all.some((other) => other.name === command.name && !other.unlessTaken),
    );

    if (!['--help', '-h', 'help'].includes(name))
      return await run(find(commands, name), rest, kernel);
    print(rest[0] ? commandHelp(find(commands, rest[0])) : overview(commands));
    return 0;
  } finally {
    await kernel.close();
  }
}

function find(commands: readonly Command[], name: string): Command {
  const [command, namesake] = commands.filter((candidate) => candidate.name === name);
  if (command && namesake) {
    throw new StartupError(
      `${command.constructor.name} and ${namesake.constructor.name} are both named "${name}". Rename one.`,
    );
  }
  if (command) return command;
  const guess = nearest(
    name,
    commands.map((candidate) => candidate.name),
  );
  throw new CommandError(
    `There is no command "${name}". Did you mean "${guess}"?\n\n${overview(commands)}`,
  );
}

async function run(command: Command, argv: readonly string[], kernel?: Kernel): Promise<number> {
  const input = readCommandLine(command, argv);
  if (!input) {
    print(commandHelp(command));
    return 0;
  }
  if (command.needsStartup) await kernel?.runStartupTasks();
  noteCommand(command.name);
  return (await command.run({ ...input, print })) ?? 0;
}

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** An error often quotes what was typed or read. */
function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
