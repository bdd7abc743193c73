import { Container, injectable } from 'inversify';
import { AccountListener } from '../../application/accounts/account-listener.js';
import { AccountListeners } from '../../application/accounts/account-listeners.js';
import { Transactions } from '../../application/database/transactions.js';
import type { User } from '../../domain/accounts/user.js';

/** The listeners are fetched late and not injected, since one may itself need the UserRepository. */
@injectable()
export class BoundAccountListeners extends AccountListeners {
  readonly #told = new WeakSet<User>();

  constructor(
    private readonly container: Container,
    private readonly transactions: Transactions,
  ) {
    super();
  }

  async creating(create: () => Promise<User>): Promise<User> {
    const listeners = await this.container.getAllAsync(AccountListener);
    return this.transactions.run(async () => {
      const user = await create();
      if (this.#told.has(user)) return user;
      this.#told.add(user);
      for (const listener of listeners) await listener.created(user);
      return user;
    });
  }

  async recovered(user: User): Promise<void> {
    for (const listener of await this.container.getAllAsync(AccountListener))
      await listener.recovered?.(user);
  }

  override async waysIn(user: User): Promise<string[]> {
    const listeners = await this.container.getAllAsync(AccountListener);
    return (await Promise.all(listeners.map(async (each) => each.waysIn?.(user) ?? []))).flat();
  }
}
