import type { Container } from 'inversify';
import { Command, StartupTask, type Application, type Config, type Router } from '#kernel';
import { AccountPolicy } from '../src/application/accounts/account-policy.js';
import { AttemptLimiter } from '../src/application/accounts/attempt-limiter.js';
import { SessionRepository } from '../src/application/accounts/session-repository.js';
import { CreateUserCommand } from '../src/console/accounts/create-user-command.js';
import { DisableUserCommand } from '../src/console/accounts/disable-user-command.js';
import { SetPasswordCommand } from '../src/console/accounts/set-password-command.js';
import {
  AccountExists,
  InvalidCredential,
  TooManyAttempts,
  WrongCredentials,
} from '../src/domain/accounts/account-errors.js';
import { PasswordHasher } from '../src/domain/accounts/password-hasher.js';
import { TokenRepository } from '../src/domain/accounts/token-repository.js';
import { UserRepository } from '../src/domain/accounts/user-repository.js';
import { AccountApiController } from '../src/http/accounts/account-api-controller.js';
import { sessionSecret } from '../src/http/accounts/session-secret.js';
import { CreateAccounts } from '../src/infrastructure/accounts/create-accounts.js';
import { DatabaseAttemptLimiter } from '../src/infrastructure/accounts/database-attempt-limiter.js';
import { ExpiredRowsCleaner } from '../src/infrastructure/accounts/expired-rows-cleaner.js';
import { KyselySessionRepository } from '../src/infrastructure/accounts/kysely-session-repository.js';
import { KyselyTokenRepository } from '../src/infrastructure/accounts/kysely-token-repository.js';
import { KyselyUserRepository } from '../src/infrastructure/accounts/kysely-user-repository.js';
import { ScryptPasswordHasher } from '../src/infrastructure/accounts/scrypt-password-hasher.js';
import { Migration } from '../src/infrastructure/database/migration.js';

export function bindAccounts(container: Container, config: Config): void {
  // A weak secret stops the start, not the first sign-in.
  sessionSecret(config);

  container.bind(AccountPolicy).toConstantValue({ tokenDays: config.get('auth.tokenDays') });
  container.bind(UserRepository).to(KyselyUserRepository);
  container.bind(TokenRepository).to(KyselyTokenRepository);
  container.bind(SessionRepository).to(KyselySessionRepository);
  container.bind(PasswordHasher).to(ScryptPasswordHasher);
  container.bind(AttemptLimiter).to(DatabaseAttemptLimiter);
  container.bind(Migration).to(CreateAccounts);
  container.bind(StartupTask).to(ExpiredRowsCleaner);
  container.bind(Command).to(CreateUserCommand);
  container.bind(Command).to(SetPasswordCommand);
  container.bind(Command).to(DisableUserCommand);
}

export function mapAccountErrors(app: Application): void {
  app
    .mapError(WrongCredentials, 401)
    .mapError(AccountExists, 409)
    .mapError(InvalidCredential, 422)
    .mapError(TooManyAttempts, 429);
}

export function accountApi(router: Router): void {
  router.register(AccountApiController);
}
