import { injectable } from 'inversify';
import { Controller, Get, NO_VERSION, Post, type Reply, type Request } from '#kernel';
import { RequestEmailLink } from '../../../../application/accounts/recovery/request-email-link.js';
import { UserDirectory } from '../../../../domain/accounts/user-directory.js';
import { User } from '../../../../domain/accounts/user.js';
import { showFormAgain } from '../../../views/show-form-again.js';
import { Views } from '../../../views/views.js';
import { clientAddress } from '../../client-address.js';
import { DescribePasswords } from '../../pages/describe-passwords.js';
import { OncePerForm } from '../../pages/once-per-form.js';
import { RequireSession } from '../../pages/require-session.js';
import { RefusalHeaders } from '../../refusal-headers.js';
import { EmailChangeDto } from '../recovery-dtos.js';

const PAGE = 'accounts/recovery/email.twig';

@Controller({
  pattern: '/account/email',
  version: NO_VERSION,
  middleware: [OncePerForm, RequireSession, DescribePasswords, showFormAgain(PAGE), RefusalHeaders],
  description: { hidden: true },
})
@injectable()
export class AccountEmailController {
  constructor(
    private readonly link: RequestEmailLink,
    private readonly views: Views,
  ) {}

  @Get({ name: 'account.email' })
  async show(user: User, directory: UserDirectory): Promise<Reply> {
    return this.views.render(PAGE, { isVerified: await directory.isVerified(user) });
  }

  @Post()
  async change(user: User, dto: EmailChangeDto, request: Request): Promise<Reply> {
    await this.link.toChange(user, dto.email, dto.password, clientAddress(request));
    return this.views.render('accounts/check-mail.twig', { email: dto.email }, { status: 202 });
  }

  @Post({ pattern: 'verification', name: 'account.verification' })
  async verify(user: User): Promise<Reply> {
    await this.link.toVerify(user);
    return this.views.render('accounts/check-mail.twig', { email: user.email }, { status: 202 });
  }
}
