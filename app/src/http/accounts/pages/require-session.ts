import { RequireUser } from '../require-user.js';

/** RequireUser for the cookie alone, so that a token cannot be used to make more tokens. */
export class RequireSession extends RequireUser {
  protected override readonly takesTokens = false;
}
