import { HttpError, type RouteDescription } from '#kernel';
import type { User } from '../../domain/accounts/user.js';
import { RequireUser } from './require-user.js';

/** Like RequireUser, and the user must have the role. */
export function requireRole(role: string): typeof RequireUser {
  class RequireRole extends RequireUser {
    static override readonly description: RouteDescription = {
      scheme: 'bearer',
      problems: [401, 403],
    };

    protected override authorize(user: User): void {
      if (!user.hasRole(role)) throw new HttpError(403, `This needs the ${role} role.`);
    }
  }
  // The name is what `cli routes` shows.
  return Object.defineProperty(RequireRole, 'name', { value: `requireRole('${role}')` });
}
