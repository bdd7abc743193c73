import { injectable } from 'inversify';
import { redirectWithNotice } from 'keelson/forms/http';
import { Controller, Get, NO_VERSION, Post, Router, type Reply, type Request } from '#kernel';
import { AcceptInvitation } from '../../../application/organisations/accept-invitation.js';
import { User } from '../../../domain/accounts/user.js';
import { BrowserSessions } from '../../accounts/browser-sessions.js';
import { OptionalUser } from '../../accounts/optional-user.js';
import { DescribePasswords } from '../../accounts/pages/describe-passwords.js';
import { OncePerForm } from '../../accounts/pages/once-per-form.js';
import { WithSession } from '../../accounts/pages/with-session.js';
import { showFormAgain } from '../../views/show-form-again.js';
import { Views } from '../../views/views.js';
import { AcceptanceDto } from '../organisation-dtos.js';
import { LoadInvitation } from './load-invitation.js';

const PAGE = 'organisations/accept.twig';

@Controller({
  pattern: '/invitations/acceptance',
  version: NO_VERSION,
  middleware: [
    DescribePasswords,
    showFormAgain(PAGE),
    OncePerForm,
    LoadInvitation,
    WithSession,
    OptionalUser,
  ],
  description: { hidden: true },
})
@injectable()
export class AcceptancePagesController {
  constructor(
    private readonly acceptInvitation: AcceptInvitation,
    private readonly sessions: BrowserSessions,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  /** Mail scanners open links, so this changes nothing. */
  @Get({ name: 'organisationPages.accept' })
  form(): Reply {
    return this.views.render(PAGE);
  }

  @Post()
  async accept(dto: AcceptanceDto, request: Request, user?: User): Promise<Reply> {
    const joined = await this.acceptInvitation.execute(dto.token, user, dto.password);
    if (!user) await this.sessions.signInIfPossible(request, joined.user);
    const url = this.router.urlFor('organisationPages.show', {
      organisationId: joined.organisation.id,
    });
    return redirectWithNotice(url, { kind: 'joined' });
  }
}
