import { injectable } from 'inversify';
import { Idempotent } from 'keelson/database/http';
import {
  Controller,
  Get,
  json,
  NO_VERSION,
  Patch,
  Post,
  Router,
  UseMiddleware,
  type Reply,
} from '#kernel';
import { ManageOrganisations } from '../../application/organisations/manage-organisations.js';
import { User } from '../../domain/accounts/user.js';
import { Member } from '../../domain/organisations/member.js';
import { MANAGERS } from '../../domain/organisations/roles.js';
import type { Paged } from '../../domain/paging.js';
import { RequireUser } from '../accounts/require-user.js';
import { PagingDto } from '../paging-dto.js';
import { OrganisationDto } from './organisation-dtos.js';
import { presentOrganisation, type OrganisationJson } from './organisation-json.js';
import { requireMember } from './require-member.js';

@Controller({ pattern: '/api/organisations', version: NO_VERSION })
@injectable()
export class OrganisationApiController {
  constructor(private readonly manage: ManageOrganisations) {}

  /** List the caller's organisations. */
  @Get({ name: 'organisations.collect' })
  @UseMiddleware(RequireUser)
  async list(user: User, pagingDto: PagingDto): Promise<Paged<OrganisationJson>> {
    const list = await this.manage.listOf(user, pagingDto);
    return { ...list, items: list.items.map(presentOrganisation) };
  }

  /** Create an organisation, which the caller owns. */
  @Post({ name: 'organisations.store' })
  @UseMiddleware(RequireUser, Idempotent)
  async create(
    user: User,
    dto: OrganisationDto,
    router: Router,
  ): Promise<Reply<OrganisationJson, 201>> {
    const owner = await this.manage.create(user, dto.name);
    const headers = {
      Location: router.urlFor('organisations.show', { organisationId: owner.organisationId }),
    };
    return json(presentOrganisation(owner), { status: 201, headers });
  }

  /** Show an organisation. */
  @Get({ pattern: '{organisationId:\\d+}', name: 'organisations.show' })
  @UseMiddleware(requireMember())
  show(member: Member): OrganisationJson {
    return presentOrganisation(member);
  }

  /** Rename an organisation. */
  @Patch({ pattern: '{organisationId:\\d+}', name: 'organisations.update' })
  @UseMiddleware(requireMember(...MANAGERS))
  async rename(member: Member, dto: OrganisationDto): Promise<OrganisationJson> {
    return presentOrganisation(await this.manage.rename(member, dto.name));
  }
}
