import { injectable } from 'inversify';
import { DomainEvents } from 'keelson/database/application';
import { Logger } from '#kernel';
import { checkEmail, normalizeEmail } from '../../domain/accounts/credentials.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import { InvitationRepository } from '../../domain/organisations/invitation-repository.js';
import type { Invitation } from '../../domain/organisations/invitation.js';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import type { Member } from '../../domain/organisations/member.js';
import {
  AlreadyMember,
  InvitationNotFound,
  RoleTooLow,
} from '../../domain/organisations/organisation-errors.js';
import type { Role } from '../../domain/organisations/roles.js';
import type { Paged, Paging } from '../../domain/paging.js';
import { Jobs } from '../jobs/jobs.js';
import { CurrentMember } from './current-member.js';
import { InvitationPolicy } from './invitation-policy.js';
import { invitationEvent } from './member-event.js';
import { SendInvitation } from './send-invitation.js';

@injectable()
export class ManageInvitations {
  constructor(
    private readonly invitations: InvitationRepository,
    private readonly members: MemberRepository,
    private readonly users: UserRepository,
    private readonly current: CurrentMember,
    private readonly policy: InvitationPolicy,
    private readonly jobs: Jobs,
    private readonly events: DomainEvents,
    private readonly logger: Logger,
  ) {}

  list(paging: Paging): Promise<Paged<Invitation>> {
    return this.invitations.list(paging);
  }

  /** A second invitation for an email replaces the first. */
  invite(member: Member, typedEmail: string, role: Role): Promise<Invitation> {
    return this.current.require(member, async (actor) => {
      const email = normalizeEmail(typedEmail);
      checkEmail(email);
      const earlier = await this.invitations.findByEmail(email);
      if (!actor.mayManage(role) || (earlier && !actor.mayManage(earlier.role)))
        throw new RoleTooLow();
      return this.#send(actor, email, role);
    });
  }

  /** The earlier link stops working. */
  resend(member: Member, id: number): Promise<Invitation> {
    return this.current.require(member, async (actor) => {
      const { email, role } = await this.#findToManage(actor, id);
      return this.#send(actor, email, role);
    });
  }

  withdraw(member: Member, id: number): Promise<Invitation> {
    return this.current.require(member, async (actor) => {
      const invitation = await this.#findToManage(actor, id);
      await this.invitations.remove(id);
      await this.events.publish(invitationEvent(invitation, invitation.role, null));
      this.logger.info('Withdrew an invitation', { invitationId: id, by: actor.userId });
      return invitation;
    });
  }

  async #findToManage(actor: Member, id: number): Promise<Invitation> {
    const invitation = await this.invitations.find(id);
    if (!invitation) throw new InvitationNotFound();
    if (!actor.mayManage(invitation.role)) throw new RoleTooLow();
    return invitation;
  }

  async #send({ userId: inviterId }: Member, email: string, role: Role): Promise<Invitation> {
    const found = await this.users.findByEmail(email);
    if (found && (await this.members.find(found.user.id))) throw new AlreadyMember();

    const invitation = await this.invitations.put({
      email,
      role,
      inviterId,
      expiresAt: this.policy.expiry(),
    });
    await this.events.publish(invitationEvent(invitation, null, role));
    await this.jobs.enqueue(SendInvitation, { id: invitation.id, inviterId });
    this.logger.info('Invited someone', { invitationId: invitation.id, role, by: inviterId });
    return invitation;
  }
}
