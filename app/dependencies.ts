import type { Container } from 'inversify';
import type { Config } from '#kernel';
import { Clock } from './src/domain/clock.js';
import { SystemClock } from './src/infrastructure/system-clock.js';
import { bindAccountRecovery } from './wiring/account-recovery.js';
import { bindAccounts } from './wiring/accounts.js';
import { bindAudit } from './wiring/audit.js';
import { bindCustomerPages } from './wiring/customer-pages.js';
import { bindCustomers } from './wiring/customers.js';
import { bindDatabase } from './wiring/database.js';
import { bindLocalePreferences } from './wiring/i18n-accounts.js';
import { bindI18n } from './wiring/i18n.js';
import { bindJobs } from './wiring/jobs.js';
import { bindMailTemplates } from './wiring/mail-templates.js';
import { bindMail } from './wiring/mail.js';
import { bindOpenApi } from './wiring/openapi.js';
import { bindOrganisations } from './wiring/organisations.js';
import { bindQueryTelemetry } from './wiring/query-telemetry.js';
import { bindQueueTelemetry } from './wiring/queue-telemetry.js';
import { bindSsoRecovery } from './wiring/sso-recovery.js';
import { bindSso } from './wiring/sso.js';
import { bindStorage } from './wiring/storage.js';
import { bindTelemetry } from './wiring/telemetry.js';
import { bindViews } from './wiring/views.js';

/** Binds each port to its adapter. An `@injectable()` class needs no line here. */
export function dependencies(container: Container, config: Config): void {
  container.bind(Clock).to(SystemClock);

  bindTelemetry(container, config);
  bindViews(container);
  bindI18n(container);
  bindDatabase(container, config);
  bindQueryTelemetry(container, config);
  bindStorage(container, config);
  bindJobs(container, config);
  bindQueueTelemetry(container, config);
  bindMail(container, config);
  bindMailTemplates(container);
  bindOpenApi(container);
  bindAccounts(container, config);
  bindAccountRecovery(container, config);
  bindLocalePreferences(container);
  bindSso(container, config);
  bindSsoRecovery(container);
  bindOrganisations(container);
  bindAudit(container);
  bindCustomers(container);
  bindCustomerPages(container);
}
