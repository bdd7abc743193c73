import { requestId, type Application, type Config } from '#kernel';
import { AccessLog } from './src/http/middleware/access-log.js';
import { crossOrigin } from './src/http/middleware/cross-origin.js';
import { securityHeaders } from './src/http/middleware/security-headers.js';
import { mapAccountErrors } from './wiring/accounts.js';
import { trackActors } from './wiring/audit.js';
import { mapCustomerErrors } from './wiring/customers.js';
import { mapDatabaseErrors } from './wiring/database.js';
import { chooseLocale } from './wiring/i18n.js';
import { mapOrganisationErrors } from './wiring/organisations.js';
import { mapSsoErrors } from './wiring/sso.js';
import { mapStorageErrors } from './wiring/storage.js';
import { observeRequests } from './wiring/telemetry.js';

/** Middleware for every request, in the order in which it runs, and the statuses of domain errors. */
export function middleware(app: Application, config: Config): void {
  app.use(requestId());
  observeRequests(app, config);
  app.use(AccessLog);
  app.use(securityHeaders());
  app.use(crossOrigin(config.get('http.cors.origins')));
  chooseLocale(app);
  trackActors(app);

  mapDatabaseErrors(app);
  mapStorageErrors(app);
  mapAccountErrors(app);
  mapSsoErrors(app);
  mapOrganisationErrors(app);
  mapCustomerErrors(app);
}
