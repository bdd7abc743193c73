import type { Invitation } from '../../domain/organisations/invitation.js';
import type { Member } from '../../domain/organisations/member.js';
import type { Role } from '../../domain/organisations/roles.js';

export class OrganisationJson {
  id!: number;
  name!: string;
  /** The caller's. */
  role!: Role;
}

export class MemberJson {
  userId!: number;
  email!: string;
  role!: Role;
}

export class InvitationJson {
  id!: number;
  email!: string;
  role!: Role;
  expiresAt!: Date;
}

export function presentOrganisation({
  organisation: { id, name },
  role,
}: Member): OrganisationJson {
  return { id, name, role };
}

export function presentMember({ userId, user, role }: Member): MemberJson {
  return { userId, email: user.email, role };
}

export function presentInvitation({ id, email, role, expiresAt }: Invitation): InvitationJson {
  return { id, email, role, expiresAt };
}
