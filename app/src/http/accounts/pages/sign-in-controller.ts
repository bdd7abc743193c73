import { injectable } from 'inversify';
import {
  Controller,
  Get,
  NO_VERSION,
  Post,
  redirect,
  Router,
  UseMiddleware,
  UseMiddlewareOn,
  type Reply,
  type Request,
  type Response,
} from '#kernel';
import { CheckCredentials } from '../../../application/accounts/check-credentials.js';
import { RegisterUser } from '../../../application/accounts/register-user.js';
import { Views } from '../../views/views.js';
import { BrowserSessions } from '../browser-sessions.js';
import { clientAddress } from '../client-address.js';
import { CredentialsDto, RegistrationDto } from '../credentials-dto.js';
import { RefusalHeaders } from '../refusal-headers.js';
import { RequireRegistration } from '../require-registration.js';
import { OfferRegistration } from './offer-registration.js';
import { returnAddress } from './return-address.js';
import { showFormAgain } from './show-form-again.js';
import { WithSession } from './with-session.js';

@Controller({ version: NO_VERSION, middleware: [WithSession], description: { hidden: true } })
@UseMiddlewareOn(['signInForm', 'signIn'], [OfferRegistration])
@UseMiddlewareOn(['registrationForm', 'register'], [RequireRegistration])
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
  @UseMiddleware(showFormAgain('accounts/login.twig'), RefusalHeaders)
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
  @UseMiddleware(showFormAgain('accounts/register.twig'), RefusalHeaders)
  async register(
    dto: RegistrationDto,
    request: Request,
    registerUser: RegisterUser,
  ): Promise<Reply> {
    const user = await registerUser.execute(dto.email, dto.password, clientAddress(request));
    await this.sessions.signInIfPossible(request, user);
    return this.#enter(request);
  }

  @Get({ pattern: '/logout', name: 'logout' })
  signOutForm(): Reply {
    return this.views.render('accounts/logout.twig');
  }

  @Post('/logout')
  async signOut(request: Request, response: Response): Promise<Reply> {
    await this.sessions.signOut(request, response);
    return redirect(this.router.urlFor('login'), 303);
  }

  #enter(request: Request): Reply {
    return redirect(this.#returnAddress(request) ?? this.router.urlFor('account'), 303);
  }

  #returnAddress(request: Request): string | undefined {
    return returnAddress(
      (request.body as { next?: unknown }).next ?? request.query.next,
      this.router.basePath,
    );
  }
}
