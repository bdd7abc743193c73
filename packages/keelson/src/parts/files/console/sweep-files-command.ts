import { injectable } from 'inversify';
import { Command, CommandError, type CommandInput } from '../../../index.js';
import { messageOf } from '../../../values/is-error.js';
import { causesOf } from '../../database/infrastructure/error-code.js';
import { StorageUnavailable } from '../application/index.js';
import { FileSweeper } from '../infrastructure/file-sweeper.js';

@injectable()
export class SweepFilesCommand extends Command {
  readonly name = 'files:sweep';
  readonly description =
    'Remove deleted files, and those that a crash or an outage has left behind';
  override readonly options = {
    all: {
      type: 'boolean',
      description: 'Also the newest. An upload that is under way then fails',
    },
  } as const;

  constructor(private readonly sweeper: FileSweeper) {
    super();
  }

  async run({ options, print }: CommandInput): Promise<void> {
    try {
      const removed = await this.sweeper.sweep(options.all ? 0 : undefined);
      print(`Removed ${removed} ${removed === 1 ? 'file' : 'files'}.`);
    } catch (error) {
      if (!(error instanceof StorageUnavailable)) throw error;
      throw new CommandError(
        `The file store is not available: ${causesOf(error.cause).map(messageOf).join(': ')}`,
      );
    }
  }
}
