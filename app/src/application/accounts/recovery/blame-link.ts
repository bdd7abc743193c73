import { CredentialsChanged } from '../../../domain/accounts/account-errors.js';
import { InvalidLink } from '../../../domain/accounts/recovery/account-links.js';

/** A link ends with the credentials that it was made under. */
export function blameLink(error: unknown): never {
  throw error instanceof CredentialsChanged ? new InvalidLink() : error;
}
