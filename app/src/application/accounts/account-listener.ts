import type { User } from '../../domain/accounts/user.js';

/** Takes part in the transaction of a change, which throwing takes back. Add one with one more binding. */
export abstract class AccountListener {
  /** However the account is created. */
  abstract created(user: User): Promise<void> | void;

  /** A forgotten password has been reset. End any way in of your own that an intruder may have set up. */
  recovered?(user: User): Promise<void> | void;

  /** Names what `recovered` would end, for an operator who sets the user's password. */
  waysIn?(user: User): Promise<string[]>;
}
