import type { Paged, Paging } from '../paging.js';
import type { User } from './user.js';

/** What managing users needs to find. */
export abstract class UserSearch {
  /** Those whose email or roles contain the text, by their emails. */
  abstract list(query: Paging & { readonly search?: string }): Promise<Paged<User>>;
  abstract rolesInUse(): Promise<string[]>;
  /** Those with the role who are not disabled. Others cannot change them until the transaction ends. */
  abstract lockAllWith(role: string): Promise<User[]>;
}
