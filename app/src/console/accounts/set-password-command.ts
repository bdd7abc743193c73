import { injectable } from 'inversify';
import { Command, type CommandInput } from '#kernel';
import { SetPassword } from '../../application/accounts/set-password.js';
import { explainRefusal } from './explain-refusal.js';
import { readPassword } from './read-password.js';

@injectable()
export class SetPasswordCommand extends Command {
  readonly name = 'user:password';
  readonly description = "Set a user's password, and end the user's sessions and tokens";
  override readonly usage = 'EMAIL';

  constructor(private readonly setPassword: SetPassword) {
    super();
  }

  async run({ args: [email = ''], print }: CommandInput): Promise<void> {
    const user = await this.setPassword.execute(email, await readPassword()).catch(explainRefusal);
    print(`Set the password of ${user.email}.`);
  }
}
