import type { Container } from 'inversify';
import { IdentifyViewer } from 'keelson/forms/http';
import {
  Command,
  StartupCheck,
  StartupTask,
  type Application,
  type Config,
  type Router,
} from '#kernel';
import { AccountListeners } from '../src/application/accounts/account-listeners.js';
import { AccountPolicy } from '../src/application/accounts/account-policy.js';
import { AttemptLimiter } from '../src/application/accounts/attempt-limiter.js';
import { PasswordPolicy } from '../src/application/accounts/password-policy.js';
import { RegisterUser } from '../src/application/accounts/register-user.js';
import { Registration } from '../src/application/accounts/registration.js';
import { SessionRepository } from '../src/application/accounts/session-repository.js';
import { CreateUserCommand } from '../src/console/accounts/create-user-command.js';
import { DisableUserCommand } from '../src/console/accounts/disable-user-command.js';
import { ListUsersCommand } from '../src/console/accounts/list-users-command.js';
import { SetPasswordCommand } from '../src/console/accounts/set-password-command.js';
import { UserRoleCommand } from '../src/console/accounts/user-role-command.js';
import { VerifyUserCommand } from '../src/console/accounts/verify-user-command.js';
import {
  AccountExists,
  InvalidCredential,
  LastAdmin,
  PasswordsDisabled,
  TooManyAttempts,
  TooManySignIns,
  UnknownUser,
  WrongCredentials,
} from '../src/domain/accounts/account-errors.js';
import { PasswordHasher } from '../src/domain/accounts/password-hasher.js';
import { TokenRepository } from '../src/domain/accounts/token-repository.js';
import { UserDirectory } from '../src/domain/accounts/user-directory.js';
import { UserRepository } from '../src/domain/accounts/user-repository.js';
import { UserSearch } from '../src/domain/accounts/user-search.js';
import { AccountApiController } from '../src/http/accounts/account-api-controller.js';
import { AccountsCheck } from '../src/http/accounts/accounts-check.js';
import { apiPrefix } from '../src/http/accounts/api-prefix.js';
import { Authenticator } from '../src/http/accounts/authenticator.js';
import { OptionalUser } from '../src/http/accounts/optional-user.js';
import { SessionAuthenticator } from '../src/http/accounts/session-authenticator.js';
import { sessionSecret } from '../src/http/accounts/session-secret.js';
import { TokenAuthenticator } from '../src/http/accounts/token-authenticator.js';
import { BoundAccountListeners } from '../src/infrastructure/accounts/bound-account-listeners.js';
import { CreateAccounts } from '../src/infrastructure/accounts/create-accounts.js';
import { DatabaseAttemptLimiter } from '../src/infrastructure/accounts/database-attempt-limiter.js';
import { ExpiredRowsCleaner } from '../src/infrastructure/accounts/expired-rows-cleaner.js';
import { ExtendAccounts } from '../src/infrastructure/accounts/extend-accounts.js';
import { KyselySessionRepository } from '../src/infrastructure/accounts/kysely-session-repository.js';
import { KyselyTokenRepository } from '../src/infrastructure/accounts/kysely-token-repository.js';
import { KyselyUserDirectory } from '../src/infrastructure/accounts/kysely-user-directory.js';
import { KyselyUserRepository } from '../src/infrastructure/accounts/kysely-user-repository.js';
import { KyselyUserSearch } from '../src/infrastructure/accounts/kysely-user-search.js';
import { NameTokens } from '../src/infrastructure/accounts/name-tokens.js';
import { readPasswordPolicy } from '../src/infrastructure/accounts/password-settings.js';
import { ScryptPasswordHasher } from '../src/infrastructure/accounts/scrypt-password-hasher.js';
import { Migration } from '../src/infrastructure/database/migration.js';

export function bindAccounts(container: Container, config: Config): void {
  // A weak secret stops the start, not the first sign-in.
  sessionSecret(config);

  container.bind(AccountPolicy).toConstantValue({ tokenDays: config.get('auth.tokenDays') });
  container.bind(PasswordPolicy).toConstantValue(readPasswordPolicy(config));
  container.bind(UserRepository).to(KyselyUserRepository);
  container.bind(UserDirectory).to(KyselyUserDirectory);
  container.bind(UserSearch).to(KyselyUserSearch);
  container.bind(TokenRepository).to(KyselyTokenRepository);
  container.bind(SessionRepository).to(KyselySessionRepository);
  container.bind(PasswordHasher).to(ScryptPasswordHasher);
  container.bind(AttemptLimiter).to(DatabaseAttemptLimiter);
  container.bind(AccountListeners).to(BoundAccountListeners);
  container.bind(Registration).toService(RegisterUser);

  container.bind(Authenticator).to(TokenAuthenticator);
  container.bind(Authenticator).to(SessionAuthenticator);
  container.bind(IdentifyViewer).toService(OptionalUser);

  container.bind(Migration).to(CreateAccounts);
  container.bind(Migration).to(ExtendAccounts);
  container.bind(Migration).to(NameTokens);
  container.bind(StartupCheck).to(AccountsCheck);
  container.bind(StartupTask).to(ExpiredRowsCleaner);
  container.bind(Command).to(CreateUserCommand);
  container.bind(Command).to(SetPasswordCommand);
  container.bind(Command).to(DisableUserCommand);
  container.bind(Command).to(UserRoleCommand);
  container.bind(Command).to(VerifyUserCommand);
  container.bind(Command).to(ListUsersCommand);
}

export function mapAccountErrors(app: Application): void {
  app.mapError(UnknownUser, 404).mapError(LastAdmin, 409);
  app
    .mapError(WrongCredentials, 401)
    .mapError(PasswordsDisabled, 403)
    .mapError(AccountExists, 409)
    .mapError(InvalidCredential, 422)
    .mapError(TooManyAttempts, 429)
    .mapError(TooManySignIns, 503, {
      code: 'service_unavailable',
      headers: { 'Retry-After': '5' },
    });
}

export function accountApi(router: Router, config?: Config): void {
  router.registerAt(apiPrefix(config), AccountApiController);
}
