import type { User } from '../accounts/user.js';
import type { Organisation } from './organisation.js';
import { MANAGERS, ROLES, type Role } from './roles.js';

/** A user in one organisation. */
export class Member {
  readonly organisationId: number;
  readonly userId: number;

  constructor(
    readonly organisation: Organisation,
    readonly user: User,
    readonly role: Role,
  ) {
    this.organisationId = organisation.id;
    this.userId = user.id;
  }

  /** Whether the member's role is one of these. A higher one does not count. */
  hasRole(...roles: readonly Role[]): boolean {
    return roles.includes(this.role);
  }

  isManager(): boolean {
    return this.hasRole(...MANAGERS);
  }

  /** A manager gives their own role and those below it. */
  grantableRoles(): readonly Role[] {
    return this.isManager() ? ROLES.slice(ROLES.indexOf(this.role)) : [];
  }

  /** Whether the member may give this role, or take it away. One that is no longer listed is the lowest. */
  mayManage(role: Role): boolean {
    return ROLES.includes(role) ? this.grantableRoles().includes(role) : this.isManager();
  }
}
