import { injectable } from 'inversify';
import {
  listQueryOf,
  orLastPage,
  redirectWithNotice,
  refusalNotice,
  RememberList,
} from 'keelson/forms/http';
import {
  Controller,
  Delete,
  Get,
  NO_VERSION,
  Patch,
  Router,
  UseMiddleware,
  type Reply,
  type Request,
} from '#kernel';
import { ManageMembers } from '../../../application/organisations/manage-members.js';
import { Member } from '../../../domain/organisations/member.js';
import { OncePerForm } from '../../accounts/pages/once-per-form.js';
import { PagingDto } from '../../paging-dto.js';
import { Views } from '../../views/views.js';
import { requireMember } from '../require-member.js';
import { RoleFormDto } from './role-form-dto.js';

const LIST = 'organisationPages.members';

@Controller({
  pattern: '/organisations/{organisationId:\\d+}/members',
  version: NO_VERSION,
  middleware: [OncePerForm, requireMember()],
  description: { hidden: true },
})
@injectable()
export class MemberPagesController {
  constructor(
    private readonly manage: ManageMembers,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  @Get({ name: LIST })
  @UseMiddleware(RememberList)
  async list(pagingDto: PagingDto): Promise<Reply> {
    const list = await orLastPage(pagingDto, (page) => this.manage.list(page));
    return this.views.render('organisations/members.twig', { list });
  }

  @Patch({ pattern: '{userId:\\d+}', name: 'organisationPages.member' })
  @UseMiddleware(refusalNotice(LIST))
  async changeRole(
    member: Member,
    userId: number,
    dto: RoleFormDto,
    request: Request,
  ): Promise<Reply> {
    // Saving an untouched row must not take back what someone else has changed meanwhile.
    const { user, role } = await (dto.role === dto.shownRole
      ? this.manage.find(userId)
      : this.manage.changeRole(member, userId, dto.role));
    return redirectWithNotice(this.#listUrl(request), {
      kind: 'role',
      subject: `${user.email} ${role}`,
    });
  }

  @Get({ pattern: '{userId:\\d+}/delete', name: 'organisationPages.confirmRemoval' })
  @UseMiddleware(refusalNotice(LIST))
  async confirm(member: Member, userId: number): Promise<Reply> {
    return this.views.render('organisations/remove.twig', {
      item: await this.manage.findToRemove(member, userId),
    });
  }

  @Delete('{userId:\\d+}')
  @UseMiddleware(refusalNotice(LIST))
  async remove(member: Member, userId: number, request: Request): Promise<Reply> {
    const { user, organisation } = await this.manage.remove(member, userId);
    return userId === member.userId
      ? redirectWithNotice(this.router.urlFor('organisationPages.list'), {
          kind: 'left',
          subject: organisation.name,
        })
      : redirectWithNotice(this.#listUrl(request), { kind: 'removed', subject: user.email });
  }

  #listUrl(request: Request): string {
    return this.router.urlFor(LIST, request.params) + listQueryOf(request);
  }
}
