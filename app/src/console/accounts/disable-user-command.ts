import { injectable } from 'inversify';
import { Command, type CommandInput } from '#kernel';
import { DisableUser } from '../../application/accounts/disable-user.js';
import { explainRefusal } from './explain-refusal.js';

@injectable()
export class DisableUserCommand extends Command {
  readonly name = 'user:disable';
  readonly description = "Disable a user, and end the user's sessions and tokens";
  override readonly usage = 'EMAIL';
  override readonly options = {
    undo: { type: 'boolean', description: 'Let the user sign in again' },
  } as const;

  constructor(private readonly disableUser: DisableUser) {
    super();
  }

  async run({ args: [email = ''], options, print }: CommandInput): Promise<void> {
    const user = await this.disableUser.execute(email, !options.undo).catch(explainRefusal);
    print(`${user.isDisabled ? 'Disabled' : 'Enabled'} ${user.email}.`);
  }
}
