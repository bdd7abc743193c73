import type { Role } from './roles.js';

export interface Invitation {
  readonly id: number;
  readonly organisationId: number;
  readonly email: string;
  readonly role: Role;
  readonly expiresAt: Date;
}
