import type { Container } from 'inversify';
import { Logger, StartupCheck, type Application, type Config, type Router } from '#kernel';
import { AccountListener } from '../src/application/accounts/account-listener.js';
import { IdentityProvider } from '../src/application/sso/identity-provider.js';
import { SpentStates } from '../src/application/sso/spent-states.js';
import { SsoPolicy } from '../src/application/sso/sso-policy.js';
import { UnlinkOnRecovery } from '../src/application/sso/unlink-on-recovery.js';
import { IdentityRepository } from '../src/domain/sso/identity-repository.js';
import {
  IdentityConflict,
  InvalidSignIn,
  ProviderUnavailable,
  SignInRefused,
} from '../src/domain/sso/sso-errors.js';
import { Authenticator } from '../src/http/accounts/authenticator.js';
import { ProviderTokenAuthenticator } from '../src/http/sso/provider-token-authenticator.js';
import { SsoController } from '../src/http/sso/sso-controller.js';
import { Migration } from '../src/infrastructure/database/migration.js';
import { CreateIdentities } from '../src/infrastructure/sso/create-identities.js';
import { KyselyIdentityRepository } from '../src/infrastructure/sso/kysely-identity-repository.js';
import { KyselySpentStates } from '../src/infrastructure/sso/kysely-spent-states.js';
import { OpenIdProvider } from '../src/infrastructure/sso/openid-provider.js';
import { SsoCheck } from '../src/infrastructure/sso/sso-check.js';
import { readSsoSettings } from '../src/infrastructure/sso/sso-settings.js';

export function bindSso(container: Container, config: Config): void {
  container.bind(SsoPolicy).toConstantValue({
    needsVerifiedEmail: config.get('auth.verifyEmail'),
    reclaimsEmails: config.get('sso.reclaimEmails'),
  });
  container.bind(IdentityRepository).to(KyselyIdentityRepository);
  container.bind(SpentStates).to(KyselySpentStates);
  container.bind(AccountListener).to(UnlinkOnRecovery);
  container.bind(Migration).to(CreateIdentities);
  container.bind(StartupCheck).to(SsoCheck);

  const settings = readSsoSettings(config);
  if (!settings) return;
  container
    .bind(IdentityProvider)
    .toDynamicValue((context) => new OpenIdProvider(settings, config, context.get(Logger)));
  if (settings.audience) container.bind(Authenticator).to(ProviderTokenAuthenticator);
}

export function mapSsoErrors(app: Application): void {
  app
    .mapError(InvalidSignIn, 400)
    .mapError(SignInRefused, 403)
    .mapError(IdentityConflict, 409)
    .mapError(ProviderUnavailable, 503, { headers: { 'Retry-After': '10' } });
}

export function ssoRoutes(router: Router, config: Config): void {
  if (readSsoSettings(config)?.clientId) router.register(SsoController);
}
