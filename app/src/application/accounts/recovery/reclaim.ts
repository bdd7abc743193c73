import type { User } from '../../../domain/accounts/user.js';

/** Gives an account to whoever proves its email, if someone else opened it without such proof. */
export abstract class Reclaim {
  abstract appliesTo(user: User): Promise<boolean>;
  /** Shuts out whoever had the account. Call it in a transaction. */
  abstract execute(user: User): Promise<User>;
}
