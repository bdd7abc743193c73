import { injectable } from 'inversify';
import { formKeyOf, redirectWithNotice } from 'keelson/forms/http';
import {
  Controller,
  Delete,
  Get,
  NO_VERSION,
  Post,
  redirect,
  Router,
  UseMiddleware,
  type Reply,
  type Request,
} from '#kernel';
import { AccessTokens } from '../../../application/accounts/access-tokens.js';
import { CheckCredentials } from '../../../application/accounts/check-credentials.js';
import { SetPassword } from '../../../application/accounts/set-password.js';
import { User } from '../../../domain/accounts/user.js';
import { Views } from '../../views/views.js';
import { BrowserSessions } from '../browser-sessions.js';
import { clientAddress } from '../client-address.js';
import { RefusalHeaders } from '../refusal-headers.js';
import { blameCurrentPassword } from './blame-current-password.js';
import { DescribePasswords } from './describe-passwords.js';
import { OncePerForm } from './once-per-form.js';
import { PasswordChangeDto } from './password-change-dto.js';
import { RequireSession } from './require-session.js';
import { showFormAgain } from './show-form-again.js';
import { TokenDto } from './token-dto.js';

@Controller({
  pattern: '/account',
  version: NO_VERSION,
  middleware: [OncePerForm, RequireSession, DescribePasswords],
  description: { hidden: true },
})
@injectable()
export class AccountController {
  constructor(
    private readonly tokens: AccessTokens,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  @Get({ name: 'account' })
  async show(user: User, request: Request): Promise<Reply> {
    return this.views.render('accounts/account.twig', {
      tokens: await this.tokens.list(user),
      changed: 'changed' in request.query,
    });
  }

  @Post({ pattern: 'password', name: 'account.password' })
  @UseMiddleware(showFormAgain('accounts/password.twig'), RefusalHeaders)
  async changePassword(
    user: User,
    dto: PasswordChangeDto,
    request: Request,
    checkCredentials: CheckCredentials,
    setPassword: SetPassword,
    sessions: BrowserSessions,
  ): Promise<Reply> {
    await checkCredentials
      .execute(user.email, dto.currentPassword, clientAddress(request))
      .catch(blameCurrentPassword);
    // The change ends every session, so this one is made anew.
    await sessions.signInIfPossible(request, await setPassword.change(user, dto.password));
    return redirect(this.router.urlFor('account', {}, { changed: 1 }), 303);
  }

  @Post({ pattern: 'tokens', name: 'account.tokens' })
  async issueToken(user: User, dto?: TokenDto, request?: Request): Promise<Reply> {
    const { token: newToken } = await this.tokens.issue(user, dto?.name);
    // A browser is sent on, so that a reload makes no second token.
    if (request && formKeyOf(request))
      return redirectWithNotice(
        this.router.urlFor('account'),
        { kind: 'token', subject: newToken },
        request,
      );
    return this.views.render(
      'accounts/account.twig',
      { tokens: await this.tokens.list(user), newToken },
      { status: 201 },
    );
  }

  @Delete({ pattern: 'tokens/{id:\\d+}', name: 'account.token' })
  async revokeToken(user: User, id: number): Promise<Reply> {
    await this.tokens.revoke(user, id);
    return redirect(this.router.urlFor('account'), 303);
  }
}
