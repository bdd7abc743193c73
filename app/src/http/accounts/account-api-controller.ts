import {
  Controller,
  Delete,
  Describe,
  Get,
  json,
  NO_VERSION,
  noContent,
  Post,
  UseMiddleware,
  type Reply,
  type Request,
} from '#kernel';
import { AccessTokens } from '../../application/accounts/access-tokens.js';
import { CheckCredentials } from '../../application/accounts/check-credentials.js';
import { RegisterUser } from '../../application/accounts/register-user.js';
import { User } from '../../domain/accounts/user.js';
import { presentUser, TokenJson, UserJson } from './account-json.js';
import { bearerToken } from './bearer-token.js';
import { clientAddress } from './client-address.js';
import { CredentialsDto, RegistrationDto } from './credentials-dto.js';
import { RefusalHeaders } from './refusal-headers.js';
import { RequireRegistration } from './require-registration.js';
import { RequireUser } from './require-user.js';

@Controller({ pattern: '/api', version: NO_VERSION, middleware: [RefusalHeaders] })
export class AccountApiController {
  @Post('users')
  @UseMiddleware(RequireRegistration)
  @Describe({ summary: 'Register', status: 201, response: UserJson, problems: [409, 429] })
  async register(
    dto: RegistrationDto,
    request: Request,
    registerUser: RegisterUser,
  ): Promise<Reply> {
    const user = await registerUser.execute(dto.email, dto.password, clientAddress(request));
    return json(presentUser(user), { status: 201 });
  }

  @Post('tokens')
  @Describe({
    summary: 'Get a token, which is shown only this once',
    status: 201,
    response: TokenJson,
    problems: [401, 429],
  })
  async issueToken(
    dto: CredentialsDto,
    request: Request,
    checkCredentials: CheckCredentials,
    tokens: AccessTokens,
  ): Promise<Reply> {
    const user = await checkCredentials.execute(dto.email, dto.password, clientAddress(request));
    return json(await tokens.issue(user), {
      status: 201,
      headers: { 'Cache-Control': 'no-store' },
    });
  }

  @Get('me')
  @UseMiddleware(RequireUser)
  @Describe({ summary: 'Show the user of the token', response: UserJson })
  me(user: User): UserJson {
    return presentUser(user);
  }

  @Delete('tokens/current')
  @UseMiddleware(RequireUser)
  @Describe({ summary: 'Revoke the token', status: 204 })
  async revokeToken(request: Request, tokens: AccessTokens): Promise<Reply> {
    await tokens.revokeBySecret(bearerToken(request) ?? '');
    return noContent();
  }
}
