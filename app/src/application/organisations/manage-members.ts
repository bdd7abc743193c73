import { injectable } from 'inversify';
import { DomainEvents } from 'keelson/database/application';
import { Logger } from '#kernel';
import { InvitationRepository } from '../../domain/organisations/invitation-repository.js';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import { Member } from '../../domain/organisations/member.js';
import {
  LastOwner,
  MemberNotFound,
  RoleTooLow,
} from '../../domain/organisations/organisation-errors.js';
import { OWNER, type Role } from '../../domain/organisations/roles.js';
import type { Paged, Paging } from '../../domain/paging.js';
import { CurrentMember } from './current-member.js';
import { memberEvent } from './member-event.js';

/** Whoever loses a role also loses the invitations that it allowed, which would be a way back in. */
@injectable()
export class ManageMembers {
  constructor(
    private readonly members: MemberRepository,
    private readonly invitations: InvitationRepository,
    private readonly current: CurrentMember,
    private readonly events: DomainEvents,
    private readonly logger: Logger,
  ) {}

  list(paging: Paging): Promise<Paged<Member>> {
    return this.members.list(paging);
  }

  async find(userId: number): Promise<Member> {
    const member = await this.members.find(userId);
    if (!member) throw new MemberNotFound();
    return member;
  }

  changeRole(member: Member, userId: number, role: Role): Promise<Member> {
    return this.current.require(member, async (actor) => {
      const before = await this.find(userId);
      if (!actor.mayManage(before.role) || !actor.mayManage(role)) throw new RoleTooLow();
      if (role !== OWNER) await this.#keepAnOwner(before);

      const after = new Member(before.organisation, before.user, role);
      await this.members.setRole(userId, role);
      await this.events.publish(memberEvent(before.user, before.role, role));
      await this.invitations.removeSentBy(userId, after.grantableRoles());
      this.logger.info("Changed a member's role", { userId, role, by: actor.userId });
      return after;
    });
  }

  /** Throws if the removal would be refused. Every member may remove themselves, which is how one leaves. */
  async findToRemove(actor: Member, userId: number): Promise<Member> {
    const member = await this.find(userId);
    if (userId !== actor.userId && !actor.mayManage(member.role)) throw new RoleTooLow();
    await this.#keepAnOwner(member);
    return member;
  }

  remove(member: Member, userId: number): Promise<Member> {
    return this.current.require(member, async (actor) => {
      const removed = await this.findToRemove(actor, userId);
      await this.members.remove(removed);
      await this.events.publish(memberEvent(removed.user, removed.role, null));
      await this.invitations.removeSentBy(userId, []);
      this.logger.info('Removed a member', { userId, by: actor.userId });
      return removed;
    });
  }

  async #keepAnOwner(leaving: Member): Promise<void> {
    if (!leaving.hasRole(OWNER)) return;
    const owners = await this.members.withRole(OWNER);
    if (!owners.some(({ user }) => user.id !== leaving.userId && !user.isDisabled))
      throw new LastOwner();
  }
}
