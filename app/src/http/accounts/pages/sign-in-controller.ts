import { injectable } from 'inversify';
import {
  Controller,
  Get,
  NO_VERSION,
  Post,
  redirect,
  Router,
  UseMiddleware,
  UseMiddlewareExceptFor,
  UseMiddlewareOn,
  type Reply,
  type Request,
  type Response,
} from '#kernel';
import { CheckCredentials } from '../../../application/accounts/check-credentials.js';
import { Registration } from '../../../application/accounts/registration.js';
import { Views } from '../../views/views.js';
import { BrowserSessions } from '../browser-sessions.js';
import { clientAddress } from '../client-address.js';
import { CredentialsDto, RegistrationDto } from '../credentials-dto.js';
import { RefusalHeaders } from '../refusal-headers.js';
import { RequirePasswords } from '../require-passwords.js';
import { RequireRegistration } from '../require-registration.js';
import { returnAddress } from '../return-address.js';
import { DescribePasswords } from './describe-passwords.js';
import { OfferRegistration } from './offer-registration.js';
import { OncePerForm } from './once-per-form.js';
import { showFormAgain } from './show-form-again.js';
import { WithSession } from './with-session.js';

@Controller({ version: NO_VERSION, middleware: [DescribePasswords], description: { hidden: true } })
@UseMiddlewareOn(['signInForm', 'signIn'], [OfferRegistration])
@UseMiddlewareOn(['registrationForm', 'register'], [RequirePasswords, RequireRegistration])
// Those three check the token inside showFormAgain. Any route that a subclass adds is covered here.
@UseMiddlewareExceptFor(['signIn', 'register', 'signOut'], [WithSession])
@injectable()
export class SignInController {
  constructor(
    private readonly sessions: BrowserSessions,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  @Get({ pattern: '/login', name: 'login' })
  signInForm(request: Request): Reply {
    return this.views.render('accounts/login.twig', {
      values: { next: this.#returnAddress(request) },
    });
  }

  @Post('/login')
  @UseMiddleware(
    RequirePasswords,
    showFormAgain('accounts/login.twig'),
    WithSession,
    RefusalHeaders,
  )
  async signIn(
    dto: CredentialsDto,
    request: Request,
    checkCredentials: CheckCredentials,
  ): Promise<Reply> {
    const user = await checkCredentials.execute(dto.email, dto.password, clientAddress(request));
    await this.sessions.signIn(request, user);
    return this.#enter(request);
  }

  @Get({ pattern: '/register', name: 'register' })
  registrationForm(request: Request): Reply {
    return this.views.render('accounts/register.twig', {
      values: { next: this.#returnAddress(request) },
    });
  }

  @Post('/register')
  @UseMiddleware(showFormAgain('accounts/register.twig'), OncePerForm, WithSession, RefusalHeaders)
  async register(
    dto: RegistrationDto,
    request: Request,
    registration: Registration,
    response?: Response,
  ): Promise<Reply> {
    const browser = response && this.sessions.csrf.browserOf(request, response);
    const user = await registration.execute(
      dto.email,
      dto.password,
      clientAddress(request),
      browser,
    );
    if (!user)
      return this.views.render('accounts/check-mail.twig', { email: dto.email }, { status: 202 });
    await this.sessions.signInIfPossible(request, user);
    return this.#enter(request);
  }

  @Get({ pattern: '/logout', name: 'logout' })
  signOutForm(): Reply {
    return this.views.render('accounts/logout.twig');
  }

  @Post('/logout')
  @UseMiddleware(showFormAgain('accounts/logout.twig'))
  async signOut(request: Request, response: Response): Promise<Reply> {
    await this.sessions.open(request, response);
    // A session that has ended by itself has nothing left to protect.
    if (request.session.signIn) {
      this.sessions.checkCsrf(request);
      await this.sessions.signOut(request, response);
    }
    return redirect(this.router.urlFor('login'), 303);
  }

  #enter(request: Request): Reply {
    return redirect(this.#returnAddress(request) ?? this.router.urlFor('account'), 303);
  }

  #returnAddress(request: Request): string | undefined {
    return returnAddress(
      (request.body as { next?: unknown } | null)?.next ?? request.query.next,
      this.router.basePath,
    );
  }
}
