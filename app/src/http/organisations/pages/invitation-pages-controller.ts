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
  Post,
  Router,
  UseMiddleware,
  type Reply,
  type Request,
} from '#kernel';
import { ManageInvitations } from '../../../application/organisations/manage-invitations.js';
import { Clock } from '../../../domain/clock.js';
import type { Invitation } from '../../../domain/organisations/invitation.js';
import { Member } from '../../../domain/organisations/member.js';
import { MANAGERS } from '../../../domain/organisations/roles.js';
import { OncePerForm } from '../../accounts/pages/once-per-form.js';
import { PagingDto } from '../../paging-dto.js';
import { showFormAgain } from '../../views/show-form-again.js';
import { Views } from '../../views/views.js';
import { InvitationDto } from '../organisation-dtos.js';
import { requireMember } from '../require-member.js';

const LIST = 'organisationPages.invitations';

@Controller({
  pattern: '/organisations/{organisationId:\\d+}/invitations',
  version: NO_VERSION,
  middleware: [OncePerForm, requireMember(...MANAGERS)],
  description: { hidden: true },
})
@injectable()
export class InvitationPagesController {
  constructor(
    private readonly manage: ManageInvitations,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  @Get({ name: LIST })
  @UseMiddleware(RememberList)
  async list(pagingDto: PagingDto, clock: Clock): Promise<Reply> {
    const list = await orLastPage(pagingDto, (page) => this.manage.list(page));
    const isExpired = ({ expiresAt }: Invitation): boolean => expiresAt <= clock.now();
    return this.views.render('organisations/invitations.twig', { list, isExpired });
  }

  @Post()
  @UseMiddleware(showFormAgain('organisations/invitations.twig'))
  async invite(member: Member, dto: InvitationDto, request: Request): Promise<Reply> {
    return this.#backToList(
      request,
      'invited',
      await this.manage.invite(member, dto.email, dto.role),
    );
  }

  @Post({ pattern: '{id:\\d+}/resend', name: 'organisationPages.resend' })
  @UseMiddleware(refusalNotice(LIST))
  async resend(member: Member, id: number, request: Request): Promise<Reply> {
    return this.#backToList(request, 'invited', await this.manage.resend(member, id));
  }

  @Delete({ pattern: '{id:\\d+}', name: 'organisationPages.withdraw' })
  @UseMiddleware(refusalNotice(LIST))
  async withdraw(member: Member, id: number, request: Request): Promise<Reply> {
    return this.#backToList(request, 'withdrawn', await this.manage.withdraw(member, id));
  }

  #backToList(request: Request, kind: string, { email }: Invitation): Reply {
    const url = this.router.urlFor(LIST, request.params) + listQueryOf(request);
    return redirectWithNotice(url, { kind, subject: email });
  }
}
