import type { User } from '../../domain/accounts/user.js';

/** Tells every bound AccountListener. */
export abstract class AccountListeners {
  /** Runs `create` and the listeners in one transaction. Nested calls tell them once. */
  abstract creating(create: () => Promise<User>): Promise<User>;
  abstract recovered(user: User): Promise<void>;
  waysIn?(user: User): Promise<string[]>;
}
