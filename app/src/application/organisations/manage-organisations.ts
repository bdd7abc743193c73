import { injectable } from 'inversify';
import { DomainEvents } from 'keelson/database/application';
import { Organisations } from 'keelson/organisations/application';
import { Logger } from '#kernel';
import type { User } from '../../domain/accounts/user.js';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import { Member } from '../../domain/organisations/member.js';
import { RoleTooLow } from '../../domain/organisations/organisation-errors.js';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';
import { OWNER } from '../../domain/organisations/roles.js';
import type { Paged, Paging } from '../../domain/paging.js';
import { Transactions } from '../database/transactions.js';
import { memberEvent } from './member-event.js';

@injectable()
export class ManageOrganisations {
  constructor(
    private readonly organisations: Organisations,
    private readonly repository: OrganisationRepository,
    private readonly members: MemberRepository,
    private readonly transactions: Transactions,
    private readonly events: DomainEvents,
    private readonly logger: Logger,
  ) {}

  listOf(user: User, paging: Paging): Promise<Paged<Member>> {
    return this.members.membershipsOf(user.id, paging);
  }

  ownersOf(id: number): Promise<Member[]> {
    return this.organisations.within(id, () => this.members.withRole(OWNER));
  }

  /** Every user may create one, and becomes its owner. */
  create(user: User, name: string): Promise<Member> {
    return this.transactions.run(async () => {
      const organisation = await this.repository.add(name);
      await this.organisations.within(organisation.id, async () => {
        // This is the place to add the rows that every organisation starts with.
        await this.members.add(user.id, OWNER);
        await this.events.publish(memberEvent(user, null, OWNER));
        this.logger.info('Created an organisation', { userId: user.id });
      });
      return new Member(organisation, user, OWNER);
    });
  }

  async rename(member: Member, name: string): Promise<Member> {
    if (!member.isManager()) throw new RoleTooLow();
    await this.repository.rename(member.organisationId, name);
    return new Member({ ...member.organisation, name }, member.user, member.role);
  }
}
