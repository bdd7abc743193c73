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
} from '#kernel';
import { RequestPasswordReset } from '../../../../application/accounts/recovery/request-password-reset.js';
import { ResetPassword } from '../../../../application/accounts/recovery/reset-password.js';
import { showFormAgain } from '../../../views/show-form-again.js';
import { Views } from '../../../views/views.js';
import { clientAddress } from '../../client-address.js';
import { DescribePasswords } from '../../pages/describe-passwords.js';
import { OncePerForm } from '../../pages/once-per-form.js';
import { WithSession } from '../../pages/with-session.js';
import { RequirePasswords } from '../../require-passwords.js';
import { PasswordResetDto } from '../recovery-dtos.js';
import { LinkPage } from './link-page.js';
import { ResetFormDto } from './reset-form-dto.js';

@Controller({
  version: NO_VERSION,
  middleware: [RequirePasswords, DescribePasswords],
  description: { hidden: true },
})
@injectable()
export class PasswordResetController {
  constructor(
    private readonly resetPassword: ResetPassword,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  @Get({ pattern: '/forgot-password', name: 'password.forgot' })
  @UseMiddleware(WithSession)
  requestForm(): Reply {
    return this.views.render('accounts/recovery/forgot.twig');
  }

  @Post('/forgot-password')
  @UseMiddleware(showFormAgain('accounts/recovery/forgot.twig'), OncePerForm, WithSession)
  async request(dto: ResetFormDto, request: Request, reset: RequestPasswordReset): Promise<Reply> {
    await reset.execute(dto.email, clientAddress(request));
    return this.views.render('accounts/check-mail.twig', { email: dto.email }, { status: 202 });
  }

  /** Mail scanners open links, so this changes nothing. */
  @Get({ pattern: '/reset-password', name: 'password.reset' })
  @UseMiddleware(WithSession, LinkPage)
  async resetForm(@FromQuery() token: string = ''): Promise<Reply> {
    const { email } = await this.resetPassword.ownerOf(token);
    return this.views.render('accounts/recovery/reset.twig', { values: { token, email } });
  }

  @Post('/reset-password')
  @UseMiddleware(showFormAgain('accounts/recovery/reset.twig'), OncePerForm, WithSession, LinkPage)
  async reset(dto: PasswordResetDto): Promise<Reply> {
    await this.resetPassword.execute(dto.token, dto.password);
    return redirect(this.router.urlFor('password.done'), 303);
  }

  @Get({ pattern: '/reset-password/done', name: 'password.done' })
  done(): Reply {
    return this.views.render('accounts/recovery/reset-done.twig');
  }
}
