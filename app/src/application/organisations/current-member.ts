import { injectable } from 'inversify';
import { Organisations } from 'keelson/organisations/application';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import type { Member } from '../../domain/organisations/member.js';
import { OrganisationNotFound } from '../../domain/organisations/organisation-errors.js';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';
import { Transactions } from '../database/transactions.js';

/** For work that changes who may do what. Two owners who demote each other at the same moment must not both succeed. */
@injectable()
export class CurrentMember {
  constructor(
    private readonly organisations: Organisations,
    private readonly repository: OrganisationRepository,
    private readonly members: MemberRepository,
    private readonly transactions: Transactions,
  ) {}

  /** Runs the work in a transaction, with the organisation locked and the member as they are by then. */
  require<T>(
    { organisationId, userId }: Member,
    work: (current: Member) => Promise<T>,
  ): Promise<T> {
    return this.transactions.run(() =>
      this.organisations.within(organisationId, async () => {
        await this.repository.lock(organisationId);
        const current = await this.members.find(userId);
        if (!current) throw new OrganisationNotFound();
        return work(current);
      }),
    );
  }
}
