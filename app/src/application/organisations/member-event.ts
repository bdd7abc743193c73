import type { DomainEvent } from 'keelson/database/application';
import type { Role } from '../../domain/organisations/roles.js';

/** Someone who comes has no role before, and someone who goes has none after. */
const eventAbout =
  (subject: string) =>
  (
    { id, email }: { id: number; email: string },
    from: Role | null,
    to: Role | null,
  ): DomainEvent => {
    const action = from && to ? 'changed' : to ? 'added' : 'deleted';
    return { action, subject, subjectId: id, subjectName: email, changes: { role: { from, to } } };
  };

export const memberEvent = eventAbout('organisation_members');
export const invitationEvent = eventAbout('organisation_invitations');
