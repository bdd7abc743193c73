import { WaitingLines as Lines } from 'keelson/accounts';
import { TooManySignIns } from '../../domain/accounts/account-errors.js';

/** Lets sign-ins wait for room under their limit. */
export class WaitingLines extends Lines {
  protected readonly TooMany = TooManySignIns;
}
