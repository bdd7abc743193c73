import { injectable } from 'inversify';
import {
  Controller,
  Delete,
  Get,
  HttpError,
  NO_VERSION,
  Post,
  redirect,
  Router,
  type Reply,
  type Request,
  type Response,
} from '#kernel';
import { CurrentCredentials } from '../../../application/accounts/current-credentials.js';
import { User } from '../../../domain/accounts/user.js';
import { IdentityRepository } from '../../../domain/sso/identity-repository.js';
import { DescribePasswords } from '../../accounts/pages/describe-passwords.js';
import { RequireSession } from '../../accounts/pages/require-session.js';
import { Views } from '../../views/views.js';
import { OpenSignIns } from '../open-sign-ins.js';

@Controller({
  pattern: '/account/sso',
  version: NO_VERSION,
  middleware: [RequireSession, DescribePasswords],
  description: { hidden: true },
})
@injectable()
export class LinkedIdentityController {
  constructor(
    private readonly identities: IdentityRepository,
    private readonly views: Views,
    private readonly router: Router,
    private readonly credentials?: CurrentCredentials,
  ) {}

  @Get({ name: 'account.sso' })
  async show(user: User): Promise<Reply> {
    return this.views.render('sso/identity.twig', {
      identities: await this.identities.findByUser(user.id),
    });
  }

  /** The page's `form-action` forbids a form that redirects to another site, so a page stands between. */
  @Post()
  async link(
    user: User,
    request: Request,
    response: Response,
    signIns: OpenSignIns,
  ): Promise<Reply> {
    const url = await signIns.begin(request, response, {
      linkTo: user.id,
      next: this.router.urlFor('account.sso'),
    });
    return this.views.render(
      'sso/leaving.twig',
      { url },
      { headers: { Refresh: `0; url=${url}` } },
    );
  }

  @Delete()
  async unlink(user: User, response: Response): Promise<Reply> {
    if (!response.locals.hasPassword) throw new HttpError(409, 'This is your only way to sign in.');
    const remove = (): Promise<void> => this.identities.removeAllOf(user.id);
    await (this.credentials?.require(user, remove) ?? remove());
    return redirect(this.router.urlFor('account.sso'), 303);
  }
}
