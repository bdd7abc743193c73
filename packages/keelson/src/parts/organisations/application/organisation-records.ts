import { GuardedRecords } from '../../resources/application/guarded-records.js';
import type { Actors } from '../../resources/application/record-source.js';
import type { Stored } from '../../resources/application/repository.js';

/** The plain use cases of an organisation's resource. Its policy sees the member in place of the user. */
export abstract class OrganisationRecords<
  Entity extends Stored & Fields,
  Fields,
  Member extends { readonly user: unknown },
> extends GuardedRecords<Entity, Fields, Member> {
  override readonly actor = 'member';

  /** @internal */
  protected override actorsOf(member: Member | undefined): Actors {
    return { member, user: member?.user };
  }
}
