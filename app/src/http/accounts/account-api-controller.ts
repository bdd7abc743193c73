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
import { presentUser, type TokenJson, type UserJson } from './account-json.js';
import { bearerToken } from './bearer-token.js';
import { clientAddress } from './client-address.js';
import { CredentialsDto, RegistrationDto } from './credentials-dto.js';
import { RefusalHeaders } from './refusal-headers.js';
import { RequireRegistration } from './require-registration.js';
import { RequireUser } from './require-user.js';

@Controller({ pattern: '/api', version: NO_VERSION, middleware: [RefusalHeaders] })
export class AccountApiController {
  /** Register. */
  @Post('users')
  @UseMiddleware(RequireRegistration)
  @Describe({ problems: [409, 429] })
  async register(
    dto: RegistrationDto,
    request: Request,
    registerUser: RegisterUser,
  ): Promise<Reply<UserJson, 201>> {
    const user = await registerUser.execute(dto.email, dto.password, clientAddress(request));
    return json(presentUser(user), { status: 201 });
  }

  /** Get a token, which is shown only this once. */
  @Post('tokens')
  @Describe({ problems: [401, 429] })
  async issueToken(
    dto: CredentialsDto,
    request: Request,
    checkCredentials: CheckCredentials,
    tokens: AccessTokens,
  ): Promise<Reply<TokenJson, 201>> {
    const user = await checkCredentials.execute(dto.email, dto.password, clientAddress(request));
    return json(await tokens.issue(user), {
      status: 201,
      headers: { 'Cache-Control': 'no-store' },
    });
  }

  /** Show the user of the token. */
  @Get('me')
  @UseMiddleware(RequireUser)
  me(user: User): UserJson {
    return presentUser(user);
  }

  /** Revoke the token. */
  @Delete('tokens/current')
  @UseMiddleware(RequireUser)
  async revokeToken(request: Request, tokens: AccessTokens): Promise<Reply<void, 204>> {
    await tokens.revokeBySecret(bearerToken(request) ?? '');
    return noContent();
  }
}
