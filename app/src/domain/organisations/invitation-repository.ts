import type { Paged, Paging } from '../paging.js';
import type { Invitation } from './invitation.js';
import type { Role } from './roles.js';

export type NewInvitation = Pick<Invitation, 'email' | 'role' | 'expiresAt'> & {
  readonly inviterId: number;
};

/** The open invitations of the current organisation. Only a hash of each token is stored. */
export abstract class InvitationRepository {
  /** Replaces the email's invitation if it has one, whose token then no longer works. */
  abstract put(invitation: NewInvitation): Promise<Invitation>;
  abstract find(id: number): Promise<Invitation | undefined>;
  abstract findByEmail(email: string): Promise<Invitation | undefined>;
  abstract list(paging: Paging): Promise<Paged<Invitation>>;
  abstract remove(id: number): Promise<void>;
  /** Removes what a user has sent, except the invitations to these roles. */
  abstract removeSentBy(inviterId: number, except: readonly Role[]): Promise<void>;

  /** Makes up a token, which cannot be read again. Undefined if the invitation is gone. */
  abstract issueToken(
    id: number,
    expiresAt: Date,
  ): Promise<{ email: string; token: string } | undefined>;
  /** It looks in every organisation, and never finds one that has expired or whose sender is disabled. */
  abstract findByToken(token: string): Promise<Invitation | undefined>;
  /** Removes the invitation. Of those who use a token at the same moment, one gets true. */
  abstract useToken(token: string): Promise<boolean>;
}
