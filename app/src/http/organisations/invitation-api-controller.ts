import { injectable } from 'inversify';
import { Idempotent } from 'keelson/database/http';
import {
  Controller,
  Delete,
  Describe,
  Get,
  json,
  NO_VERSION,
  noContent,
  Post,
  UseMiddleware,
  type Reply,
} from '#kernel';
import { ManageInvitations } from '../../application/organisations/manage-invitations.js';
import { Member } from '../../domain/organisations/member.js';
import { MANAGERS } from '../../domain/organisations/roles.js';
import type { Paged } from '../../domain/paging.js';
import { PagingDto } from '../paging-dto.js';
import { InvitationDto } from './organisation-dtos.js';
import { presentInvitation, type InvitationJson } from './organisation-json.js';
import { requireMember } from './require-member.js';

@Controller({
  pattern: '/api/organisations/{organisationId:\\d+}/invitations',
  version: NO_VERSION,
  middleware: [requireMember(...MANAGERS)],
})
@injectable()
export class InvitationApiController {
  constructor(private readonly manage: ManageInvitations) {}

  /** List the invitations that have not been accepted. */
  @Get({ name: 'organisation-invitations.collect' })
  async list(pagingDto: PagingDto): Promise<Paged<InvitationJson>> {
    const list = await this.manage.list(pagingDto);
    return { ...list, items: list.items.map(presentInvitation) };
  }

  /** Invite someone by mail. */
  @Post({ name: 'organisation-invitations.store' })
  @UseMiddleware(Idempotent)
  @Describe({ problems: [409] })
  async invite(member: Member, dto: InvitationDto): Promise<Reply<InvitationJson, 201>> {
    return json(presentInvitation(await this.manage.invite(member, dto.email, dto.role)), {
      status: 201,
    });
  }

  /** Send an invitation again, with a new link. */
  @Post({ pattern: '{id:\\d+}/resend', name: 'organisation-invitations.resend' })
  @UseMiddleware(Idempotent)
  @Describe({ problems: [409] })
  async resend(member: Member, id: number): Promise<InvitationJson> {
    return presentInvitation(await this.manage.resend(member, id));
  }

  /** Withdraw an invitation. */
  @Delete({ pattern: '{id:\\d+}', name: 'organisation-invitations.destroy' })
  async withdraw(member: Member, id: number): Promise<Reply<void, 204>> {
    await this.manage.withdraw(member, id);
    return noContent();
  }
}
