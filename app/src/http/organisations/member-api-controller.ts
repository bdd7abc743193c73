import { injectable } from 'inversify';
import {
  Controller,
  Delete,
  Describe,
  Get,
  NO_VERSION,
  noContent,
  Patch,
  type Reply,
} from '#kernel';
import { ManageMembers } from '../../application/organisations/manage-members.js';
import { Member } from '../../domain/organisations/member.js';
import type { Paged } from '../../domain/paging.js';
import { PagingDto } from '../paging-dto.js';
import { RoleDto } from './organisation-dtos.js';
import { presentMember, type MemberJson } from './organisation-json.js';
import { requireMember } from './require-member.js';

@Controller({
  pattern: '/api/organisations/{organisationId:\\d+}/members',
  version: NO_VERSION,
  middleware: [requireMember()],
})
@injectable()
export class MemberApiController {
  constructor(private readonly manage: ManageMembers) {}

  /** List the members. */
  @Get({ name: 'organisation-members.collect' })
  async list(pagingDto: PagingDto): Promise<Paged<MemberJson>> {
    const list = await this.manage.list(pagingDto);
    return { ...list, items: list.items.map(presentMember) };
  }

  /** Change a member's role. */
  @Patch({ pattern: '{userId:\\d+}', name: 'organisation-members.update' })
  @Describe({ problems: [403, 409] })
  async changeRole(member: Member, userId: number, dto: RoleDto): Promise<MemberJson> {
    return presentMember(await this.manage.changeRole(member, userId, dto.role));
  }

  /** Remove a member. With the caller's own id, leave. */
  @Delete({ pattern: '{userId:\\d+}', name: 'organisation-members.destroy' })
  @Describe({ problems: [403, 409] })
  async remove(member: Member, userId: number): Promise<Reply<void, 204>> {
    await this.manage.remove(member, userId);
    return noContent();
  }
}
