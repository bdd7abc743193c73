import { injectable } from 'inversify';
import {
  Controller,
  FromQuery,
  Get,
  NO_VERSION,
  Post,
  redirect,
  Router,
  UseMiddleware,
  type Reply,
  type Request,
  type Response,
} from '#kernel';
import { ConfirmEmail } from '../../../../application/accounts/recovery/confirm-email.js';
import type { Holder } from '../../../../application/accounts/recovery/link-holders.js';
import { showFormAgain } from '../../../views/show-form-again.js';
import { Views } from '../../../views/views.js';
import { BrowserSessions } from '../../browser-sessions.js';
import { clientAddress } from '../../client-address.js';
import { OncePerForm } from '../../pages/once-per-form.js';
import { WithSession } from '../../pages/with-session.js';
import { RefusalHeaders } from '../../refusal-headers.js';
import { EmailConfirmationDto } from '../recovery-dtos.js';
import { LinkPage } from './link-page.js';

@Controller({ pattern: '/confirm-email', version: NO_VERSION, description: { hidden: true } })
@injectable()
export class ConfirmEmailController {
  constructor(
    private readonly confirmEmail: ConfirmEmail,
    private readonly sessions: BrowserSessions,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  /** Mail scanners open links, so this changes nothing. */
  @Get({ name: 'email.confirm' })
  @UseMiddleware(WithSession, LinkPage)
  async form(
    request: Request,
    response: Response,
    @FromQuery() token: string = '',
  ): Promise<Reply> {
    const { email, needsPassword } = await this.confirmEmail.preview(
      token,
      await this.#holderOf(request, response),
    );
    return this.views.render('accounts/recovery/confirm.twig', {
      values: { token, email },
      needsPassword,
    });
  }

  @Post()
  @UseMiddleware(
    showFormAgain('accounts/recovery/confirm.twig'),
    OncePerForm,
    WithSession,
    LinkPage,
    RefusalHeaders,
  )
  async confirm(dto: EmailConfirmationDto, request: Request, response: Response): Promise<Reply> {
    const holder = { ...(await this.#holderOf(request, response)), password: dto.password };
    const user = await this.confirmEmail.execute(dto.token, holder);
    if (user.id !== holder.user?.id) await this.sessions.signInIfPossible(request, user);
    return redirect(this.router.urlFor('account.email'), 303);
  }

  async #holderOf(request: Request, response: Response): Promise<Holder> {
    return {
      address: clientAddress(request),
      user: await this.sessions.userOf(request),
      browser: this.sessions.csrf.browserOf(request, response),
    };
  }
}
