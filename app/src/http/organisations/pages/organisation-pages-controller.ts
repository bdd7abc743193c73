import { injectable } from 'inversify';
import { orLastPage, redirectWithNotice } from 'keelson/forms/http';
import {
  Controller,
  Get,
  NO_VERSION,
  Patch,
  Post,
  Router,
  UseMiddleware,
  type Reply,
} from '#kernel';
import { ManageOrganisations } from '../../../application/organisations/manage-organisations.js';
import { User } from '../../../domain/accounts/user.js';
import { Member } from '../../../domain/organisations/member.js';
import { MANAGERS } from '../../../domain/organisations/roles.js';
import { OncePerForm } from '../../accounts/pages/once-per-form.js';
import { RequireUser } from '../../accounts/require-user.js';
import { PagingDto } from '../../paging-dto.js';
import { showFormAgain } from '../../views/show-form-again.js';
import { Views } from '../../views/views.js';
import { OrganisationDto } from '../organisation-dtos.js';
import { requireMember } from '../require-member.js';

@Controller({
  pattern: '/organisations',
  version: NO_VERSION,
  middleware: [OncePerForm],
  description: { hidden: true },
})
@injectable()
export class OrganisationPagesController {
  constructor(
    private readonly manage: ManageOrganisations,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  /** The address names the organisation, so switching is following a link, and each tab may be in another. */
  @Get({ name: 'organisationPages.list' })
  @UseMiddleware(RequireUser)
  async list(user: User, pagingDto: PagingDto): Promise<Reply> {
    const list = await orLastPage(pagingDto, (page) => this.manage.listOf(user, page));
    return this.views.render('organisations/list.twig', { list });
  }

  @Post({ name: 'organisationPages.add' })
  @UseMiddleware(RequireUser, showFormAgain('organisations/form.twig'))
  async create(user: User, dto: OrganisationDto): Promise<Reply> {
    return this.#saved(await this.manage.create(user, dto.name));
  }

  @Get({ pattern: '{organisationId:\\d+}', name: 'organisationPages.show' })
  @UseMiddleware(requireMember())
  show(): Reply {
    return this.views.render('organisations/show.twig');
  }

  @Get({ pattern: '{organisationId:\\d+}/edit', name: 'organisationPages.edit' })
  @UseMiddleware(requireMember(...MANAGERS))
  edit(member: Member): Reply {
    return this.views.render('organisations/form.twig', { values: member.organisation });
  }

  @Patch({ pattern: '{organisationId:\\d+}', name: 'organisationPages.save' })
  @UseMiddleware(requireMember(...MANAGERS), showFormAgain('organisations/form.twig'))
  async rename(member: Member, dto: OrganisationDto): Promise<Reply> {
    return this.#saved(await this.manage.rename(member, dto.name));
  }

  #saved({ organisationId }: Member): Reply {
    return redirectWithNotice(this.router.urlFor('organisationPages.show', { organisationId }), {
      kind: 'saved',
    });
  }
}
