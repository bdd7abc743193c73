import {
  CustomRulesAggregator,
  FlexibleSignatureRule,
  IdIntegerTypeRule,
  MakeDtoRule,
  NullTypeRule,
  TypeHintContainerRule,
  type Config,
  type Router,
} from '#kernel';
import { RequireUser } from './src/http/accounts/require-user.js';
import { requireRole } from './src/http/accounts/require-role.js';
import { HomeAction } from './src/http/home/home-action.js';
import { accountPages } from './wiring/account-pages.js';
import { accountRecoveryPages } from './wiring/account-recovery-pages.js';
import { accountRecoveryApi } from './wiring/account-recovery.js';
import { accountApi } from './wiring/accounts.js';
import { auditPages } from './wiring/audit-pages.js';
import { auditApi } from './wiring/audit.js';
import { customerPages } from './wiring/customer-pages.js';
import { customerApi } from './wiring/customers.js';
import { localePages } from './wiring/i18n-pages.js';
import { mailboxRoutes } from './wiring/mail.js';
import { openApiRoutes } from './wiring/openapi.js';
import { organisationAuditPages } from './wiring/organisation-audit-pages.js';
import { organisationAuditApi } from './wiring/organisation-audit.js';
import { organisationPages } from './wiring/organisation-pages.js';
import { organisationApi } from './wiring/organisations.js';
import { ssoPages } from './wiring/sso-pages.js';
import { ssoRoutes } from './wiring/sso.js';

/** Every route of the application. `npm run cli -- routes` prints the resulting table. */
export function routes(router: Router, config: Config): void {
  router.setStrategy(
    new CustomRulesAggregator([
      IdIntegerTypeRule,
      FlexibleSignatureRule,
      MakeDtoRule,
      TypeHintContainerRule,
      NullTypeRule,
    ]),
  );

  router.get('/', HomeAction).name('home');
  router.get('/hello/{name}', (name: string) => `Hello, ${name}`).name('hello');

  openApiRoutes(router, config);
  mailboxRoutes(router, config);
  accountApi(router, config);
  accountPages(router);
  accountRecoveryApi(router, config);
  accountRecoveryPages(router);
  localePages(router);
  ssoRoutes(router, config);
  ssoPages(router, config);
  organisationApi(router);
  organisationPages(router);
  auditApi(router);
  auditPages(router);
  organisationAuditApi(router);
  organisationAuditPages(router);
  customerApi(router, { change: [RequireUser], remove: [requireRole('admin')] });
  customerPages(router, { change: [RequireUser], remove: [requireRole('admin')] });
}
