/** One `--option` of a command. */
export interface CommandOption {
  readonly type: 'string' | 'boolean';
  readonly description: string;
  readonly short?: string;
  readonly multiple?: boolean;
}

/** What a command was called with, and where its results go. */
export interface CommandInput {
  readonly args: readonly string[];
  readonly options: Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;
  /** Writes a line to stdout. Anything that is not a result belongs in the log. */
  print(this: void, line: string): void;
}

/** A console command. Add one with one more binding. */
export abstract class Command {
  abstract readonly name: string;
  abstract readonly description: string;
  /** The arguments, such as `EMAIL [NOTE…]`. Their number is checked against it. */
  readonly usage: string = '';
  readonly options: Readonly<Record<string, CommandOption>> = {};
  /** Whether the start-up tasks run first, as they do before the server listens. */
  readonly needsStartup: boolean = true;
  /** It gives way to another command of its name, which would otherwise be a mistake. */
  readonly unlessTaken?: boolean;

  /** Returns the exit code, or nothing for 0. */
  abstract run(input: CommandInput): Promise<number | void> | number | void;
}

/** A failure whose message says it all: it is printed without a stack, and the exit code is 1. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
}
