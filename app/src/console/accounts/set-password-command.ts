import { injectable } from 'inversify';
import { Command, type CommandInput } from '#kernel';
import { AccountListeners } from '../../application/accounts/account-listeners.js';
import { SetPassword } from '../../application/accounts/set-password.js';
import { Transactions } from '../../application/database/transactions.js';
import { explainRefusal } from './explain-refusal.js';
import { readPassword } from './read-password.js';

@injectable()
export class SetPasswordCommand extends Command {
  readonly name = 'user:password';
  readonly description =
    "Set a user's password from a prompt or stdin, and end the user's sessions and tokens";
  override readonly usage = 'EMAIL';
  override readonly options = {
    unlink: { type: 'boolean', description: 'Also end the ways in that need no password' },
  } as const;

  constructor(
    private readonly setPassword: SetPassword,
    private readonly listeners?: AccountListeners,
    private readonly transactions?: Transactions,
  ) {
    super();
  }

  async run({ args: [email = ''], options, print }: CommandInput): Promise<void> {
    const password = await readPassword();
    const work = async (): Promise<string[]> => {
      const user = await this.setPassword.execute(email, password).catch(explainRefusal);
      const waysIn = (await this.listeners?.waysIn?.(user)) ?? [];
      if (options.unlink) await this.listeners?.recovered(user);
      return [
        `Set the password of ${user.email}.`,
        ...waysIn.map((way) =>
          options.unlink
            ? `Unlinked ${way}.`
            : `Still signs in: ${way}. To end that, add --unlink.`,
        ),
      ];
    };
    // One transaction, or an identity could sign in between the two changes and keep its session.
    print((await (this.transactions?.run(work) ?? work())).join('\n'));
  }
}
