import { CommandError } from '#kernel';
import { InvalidCredential, UserNotFound } from '../../domain/accounts/account-errors.js';

/** A refusal is the operator's to fix, so it is printed without a stack. */
export function explainRefusal(error: unknown): never {
  throw error instanceof InvalidCredential || error instanceof UserNotFound
    ? new CommandError(error.message)
    : error;
}
