import type { Paged, Paging } from '../paging.js';
import type { Member } from './member.js';
import type { Role } from './roles.js';

/** The members of the current organisation. */
export abstract class MemberRepository {
  abstract find(userId: number): Promise<Member | undefined>;
  /** By their emails. */
  abstract list(paging: Paging): Promise<Paged<Member>>;
  /** One user in every organisation, by their names. It needs no current one. */
  abstract membershipsOf(userId: number, paging: Paging): Promise<Paged<Member>>;
  /** A user who is a member already keeps the role that they have. */
  abstract add(userId: number, role: Role): Promise<void>;
  abstract setRole(userId: number, role: Role): Promise<void>;
  /** Keeps the email, for the records that still refer to the user. */
  abstract remove(member: Member): Promise<void>;
  abstract withRole(role: Role): Promise<Member[]>;
}
