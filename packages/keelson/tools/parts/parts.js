/**
 * @typedef {object} Part
 * @property {string} summary
 * @property {string[]} files Files, and folders with a trailing slash. A file in several parts goes with any of them.
 * @property {string} page Its page in the manual.
 * @property {RegExp} traces The words that would betray it in a project without it. The tests look for them.
 * @property {boolean} [onRequest] A new project has it only under `--with`.
 * @property {string[]} [needs] Parts that it cannot do without.
 * @property {string} [module] Its machinery in the package `keelson`.
 * @property {string[]} [packages]
 * @property {string[]} [manifestKeys] Dotted keys of package.json, such as `scripts.seed`.
 * @property {string[]} [settings] Top-level sections of the config.
 * @property {string[]} [texts] Headings in locales/de.yaml. Their keys go from every language, with any part that lists them.
 * @property {string[]} [variables] Names in `.env`.
 * @property {Record<string, string[]>} [secrets] Names that get a random value in `.env`, where the listed parts are there too.
 * @property {string[]} [compose] Dotted keys of docker-compose.yml.
 * @property {Record<string, RegExp>} [lines] Lines to take out of other files.
 * @property {Record<string, string>} [replacements] Files to write anew, from `replacements/`.
 */

/** @param {string} feature */
const everyLayer = (feature) =>
  ['app', 'test'].flatMap((root) =>
    ['domain', 'application', 'infrastructure', 'http', 'console'].map(
      (layer) => `${root}/src/${layer}/${feature}/`,
    ),
  );

/**
 * The line by which knip knows a part's re-exports for entry points, used or not.
 * @param {string} part
 */
const knipEntry = (part) => ({ 'knip.json': new RegExp(`"app/src/\\*/${part}/`) });

const CUSTOMER_PAGES = [
  'app/wiring/customer-pages.ts',
  'app/src/http/customers/pages/',
  'test/src/http/customers/pages/',
];
const ACCOUNT_PAGES = [
  'app/wiring/account-pages.ts',
  'app/src/application/accounts/administer-users.ts',
  'app/src/http/accounts/pages/',
  'test/src/http/accounts/pages/',
];
const RECOVERY_PAGES = [
  'app/wiring/account-recovery-pages.ts',
  'app/src/http/accounts/recovery/pages/',
  'test/src/http/accounts/recovery/pages/',
  'templates/accounts/recovery/',
  'templates/slots/login-help/10-forgot.twig',
  'templates/slots/account/10-email.twig',
];
const SSO_RECOVERY = 'app/wiring/sso-recovery.ts';
const RECOVERY = [
  SSO_RECOVERY,
  ...everyLayer('accounts/recovery'),
  'app/wiring/account-recovery.ts',
  ...RECOVERY_PAGES,
];
const SSO_PAGES = [
  'app/wiring/sso-pages.ts',
  'app/src/http/sso/pages/',
  'test/src/http/sso/pages/',
  'templates/sso/',
  'templates/slots/login/10-sso.twig',
  'templates/slots/account/20-sso.twig',
];
const QUERY_TELEMETRY = [...everyLayer('telemetry/queries'), 'app/wiring/query-telemetry.ts'];
const QUEUE_TELEMETRY = [...everyLayer('telemetry/queue'), 'app/wiring/queue-telemetry.ts'];
const LOCALE_PAGES = [
  'app/wiring/i18n-pages.ts',
  'app/src/http/i18n/pages/',
  'test/src/http/i18n/pages/',
  'templates/slots/account/30-locale.twig',
];
const USER_LOCALES = [
  ...everyLayer('i18n/accounts'),
  'app/wiring/i18n-accounts.ts',
  ...LOCALE_PAGES,
];
const ORGANISATION_PAGES = [
  'app/wiring/organisation-pages.ts',
  'app/src/http/organisations/pages/',
  'test/src/http/organisations/pages/',
  'templates/organisations/',
  'templates/slots/nav/05-organisations.twig',
  'templates/slots/organisation/90-members.twig',
];
const ORGANISATION_AUDIT_PAGES = [
  'app/wiring/organisation-audit-pages.ts',
  'templates/slots/organisation/95-audit.twig',
  'templates/slots/audit-entry/10-organisation.twig',
  'templates/slots/audit-filter/10-organisation.twig',
];
const ORGANISATION_AUDIT = ['app/wiring/organisation-audit.ts', ...ORGANISATION_AUDIT_PAGES];
const AUDIT_PAGES = [
  'app/wiring/audit-pages.ts',
  'app/src/http/audit/pages/',
  'test/src/http/audit/pages/',
  'templates/audit/',
  'public/css/audit.css',
  'templates/slots/nav/85-audit.twig',
  'templates/slots/user/10-audit.twig',
  ...ORGANISATION_AUDIT_PAGES,
];
const MAIL_TEMPLATES = [
  'app/wiring/mail-templates.ts',
  'app/src/application/mail/templates/',
  'app/src/http/mail/templates/',
  'test/src/http/mail/templates/',
  'templates/mail/',
];

/**
 * A part is declared by how it leaves the whole skeleton, and adding it is the reverse. Wiring lines
 * and the README's links are not listed: they go when what they import or link to goes.
 * @type {Record<string, Part>}
 */
export const PARTS = {
  example: {
    summary: 'Customers: an API and pages through every layer',
    needs: ['database'],
    files: [
      ...everyLayer('customers'),
      ...CUSTOMER_PAGES,
      'app/wiring/customers.ts',
      'templates/customers/',
      'templates/slots/nav/10-customers.twig',
      'test/src/http/accounts/pages/customer-guards.test.ts',
      'test/src/http/accounts/pages/statuses-of.ts',
    ],
    page: 'example.md',
    traces: /customer/i,
    texts: ['Customers', 'Customer pages'],
  },
  auth: {
    summary: 'Accounts: sign-in, sessions, tokens and guards',
    needs: ['database'],
    files: [
      ...everyLayer('accounts'),
      ...ACCOUNT_PAGES,
      ...RECOVERY,
      ...USER_LOCALES,
      'app/wiring/accounts.ts',
      'test/support/act-as.ts',
      'templates/accounts/',
      'templates/slots/nav/80-user-admin.twig',
      'templates/slots/nav/90-account.twig',
      'templates/slots/form/csrf.twig',
    ],
    page: 'accounts.md',
    module: 'keelson/accounts',
    traces: /RequireUser|requireRole|SESSION_SECRET|express-session|csrf-sync|scrypt|accounts\b/i,
    packages: ['csrf-sync', 'express-session', 'rate-limiter-flexible', '@types/express-session'],
    texts: ['Accounts', 'Account pages', 'Account recovery', 'Account recovery pages'],
    settings: ['auth'],
    variables: ['SESSION_SECRET', 'AUTH_REGISTRATION'],
    secrets: { SESSION_SECRET: [] },
    compose: [
      'services.app.environment.SESSION_SECRET',
      'services.app.environment.AUTH_REGISTRATION',
    ],
  },
  database: {
    summary: 'Kysely on SQLite or PostgreSQL, with migrations',
    files: [...everyLayer('database'), ...QUERY_TELEMETRY, 'app/wiring/database.ts'],
    page: 'database.md',
    module: 'keelson/database',
    traces: /kysely|sqlite|postgres|DATABASE_URL/i,
    packages: ['kysely', '@photostructure/sqlite', 'pg', '@types/pg'],
    lines: { 'pnpm-workspace.yaml': /@photostructure\/sqlite/, ...knipEntry('database') },
    texts: ['Database'],
    settings: ['database'],
    variables: ['DATABASE_URL', 'DATABASE_MIGRATE', 'DATABASE_BATCH_READS'],
    compose: [
      'services.db',
      'services.app.depends_on',
      'services.app.environment.DATABASE_URL',
      'volumes.database',
    ],
  },
  views: {
    summary: 'Twig pages; without them the project is a JSON API',
    files: [
      ...everyLayer('views'),
      ...CUSTOMER_PAGES,
      ...ACCOUNT_PAGES,
      ...RECOVERY_PAGES,
      ...SSO_PAGES,
      ...MAIL_TEMPLATES,
      ...LOCALE_PAGES,
      ...ORGANISATION_PAGES,
      ...AUDIT_PAGES,
      'app/wiring/views.ts',
      'templates/',
      'public/css/app.css',
      'public/favicon.svg',
      'public/js/kit.js',
    ],
    page: 'views.md',
    traces: /twig/i,
    texts: [
      'Pages',
      'Home page',
      'Account pages',
      'Account recovery pages',
      'Single sign-on pages',
      'Organisation pages',
      'Audit pages',
      'Organisation audit pages',
      'Customer pages',
    ],
    packages: ['twig', '@types/twig'],
    lines: {
      '.oxlintrc.json': /^\s*"!keelson\/twig",\s*$/,
      Dockerfile: /^COPY templates /,
      'README.md': /^├── templates\/ /,
    },
    replacements: {
      'app/src/http/home/home-action.ts': 'home-action.ts.txt',
      'test/src/http/home/home-action.test.ts': 'home-action.test.ts.txt',
    },
  },
  openapi: {
    summary: 'The OpenAPI document and Swagger UI',
    files: [
      ...everyLayer('openapi'),
      'app/wiring/openapi.ts',
      'templates/slots/nav/50-openapi.twig',
    ],
    page: 'openapi.md',
    module: 'keelson/openapi',
    traces: /swagger|openapi/i,
    packages: ['swagger-ui-dist', '@seriousme/openapi-schema-validator'],
    manifestKeys: ['scarfSettings'],
    lines: { 'pnpm-workspace.yaml': /@scarf\/scarf/, ...knipEntry('openapi') },
    settings: ['openapi'],
    variables: ['OPENAPI_UI'],
  },
  docker: {
    summary: 'The Dockerfile and the compose file',
    files: ['Dockerfile', '.dockerignore', 'docker-compose.yml'],
    page: 'docker.md',
    traces: /docker/i,
    secrets: { POSTGRES_PASSWORD: ['database'] },
    lines: { 'README.md': /^├── Dockerfile / },
  },
  jobs: {
    summary: 'Background jobs and schedules, kept in the database',
    onRequest: true,
    needs: ['database'],
    files: [
      ...everyLayer('jobs'),
      ...QUEUE_TELEMETRY,
      'app/wiring/jobs.ts',
      'test/support/run-jobs.ts',
    ],
    page: 'jobs.md',
    module: 'keelson/jobs',
    traces: /pg-?boss|croner|JOBS_|\bjobs[:.]\w|Job[A-Z]|runJobs/,
    packages: ['croner', 'pg-boss'],
    lines: knipEntry('jobs'),
    settings: ['jobs'],
    variables: ['JOBS_WORKER', 'JOBS_CONCURRENCY'],
  },
  mail: {
    summary: 'Mail over SMTP, and a mailbox for development',
    onRequest: true,
    needs: ['jobs'],
    files: [
      ...everyLayer('mail'),
      ...MAIL_TEMPLATES,
      ...RECOVERY,
      'app/wiring/mail.ts',
      'test/support/sent-mail.ts',
    ],
    page: 'mail.md',
    module: 'keelson/mail',
    traces: /mailer|smtp|mailbox|\bMAIL_/i,
    packages: ['nodemailer'],
    lines: knipEntry('mail'),
    texts: ['Mailbox', 'Account recovery', 'Account recovery pages'],
    settings: ['mail'],
    variables: ['MAIL_URL', 'MAIL_FROM'],
  },
  sso: {
    summary: "Single sign-on through a company's OpenID Connect provider",
    onRequest: true,
    needs: ['auth'],
    files: [...everyLayer('sso'), ...SSO_PAGES, SSO_RECOVERY, 'app/wiring/sso.ts'],
    page: 'sso.md',
    module: 'keelson/sso',
    traces: /oidc|openid|\bsso\b|\bjose\b|single sign-on/i,
    packages: ['jose', 'openid-client'],
    texts: ['Single sign-on', 'Single sign-on pages'],
    settings: ['sso'],
    variables: [
      'OIDC_ISSUER',
      'OIDC_CLIENT_ID',
      'OIDC_CLIENT_SECRET',
      'OIDC_CLIENT_AUTH_METHOD',
      'OIDC_AUDIENCE',
    ],
  },
  telemetry: {
    summary: 'OpenTelemetry traces and metrics, and a port for Prometheus',
    onRequest: true,
    files: [
      ...everyLayer('telemetry'),
      ...QUERY_TELEMETRY,
      ...QUEUE_TELEMETRY,
      'app/wiring/telemetry.ts',
    ],
    page: 'telemetry.md',
    module: 'keelson/telemetry',
    // pg-boss has an option that turns its own off.
    traces: /(?<!open)telemetry|@opentelemetry|OTEL_|METRICS_|prometheus/i,
    packages: [
      'api',
      'context-async-hooks',
      'core',
      'exporter-metrics-otlp-proto',
      'exporter-prometheus',
      'exporter-trace-otlp-proto',
      'resources',
      'sdk-metrics',
      'sdk-trace-base',
    ].map((name) => `@opentelemetry/${name}`),
    lines: knipEntry('telemetry'),
    settings: ['telemetry'],
    variables: ['OTEL_EXPORTER_OTLP_ENDPOINT', 'METRICS_PORT', 'METRICS_HOST'],
  },
  i18n: {
    summary: "Pages, messages and mail in the user's language and time zone",
    onRequest: true,
    files: [
      ...everyLayer('i18n'),
      ...USER_LOCALES,
      'app/wiring/i18n.ts',
      'locales/',
      'templates/slots/form/locale.twig',
      'templates/slots/nav/95-language.twig',
    ],
    page: 'i18n.md',
    module: 'keelson/i18n',
    traces: /i18n|\blocales\b/i,
    lines: { Dockerfile: /^COPY locales /, 'README.md': /^├── locales\/ / },
    settings: ['i18n'],
    variables: ['I18N_LOCALES', 'I18N_TIME_ZONE'],
  },
  organisations: {
    summary: 'Several customers in one database, with members and invitations',
    onRequest: true,
    needs: ['auth', 'mail'],
    files: [
      ...everyLayer('organisations'),
      ...ORGANISATION_PAGES,
      ...ORGANISATION_AUDIT,
      'app/wiring/organisations.ts',
      'test/support/organisations.ts',
    ],
    page: 'organisations.md',
    module: 'keelson/organisations',
    traces: /organisation|invitation|requireMember/i,
    texts: ['Organisations', 'Organisation pages', 'Organisation audit pages'],
    settings: ['organisations'],
    replacements: { 'test/support/act-as.ts': 'act-as.ts.txt' },
  },
  audit: {
    summary: "A record of who did what, and each record's history",
    onRequest: true,
    needs: ['auth'],
    files: [...everyLayer('audit'), ...AUDIT_PAGES, ...ORGANISATION_AUDIT, 'app/wiring/audit.ts'],
    page: 'audit.md',
    module: 'keelson/audit',
    // npm has an audit of its own.
    traces: /(?<!npm |no-)audit|trackActor/i,
    texts: ['Audit pages', 'Organisation audit pages'],
  },
  files: {
    summary: 'Attachments, kept on the disk or in S3',
    onRequest: true,
    needs: ['database'],
    files: ['app/wiring/storage.ts', 'test/storage.test.ts'],
    page: 'files.md',
    module: 'keelson/files',
    traces: /s3mini|\bS3\b|STORAGE_URL|keelson\/files|(?:bind|map)Storage|uploaded files/,
    packages: ['s3mini'],
    texts: ['Files'],
    settings: ['files'],
    variables: ['STORAGE_URL'],
    compose: ['services.app.environment.STORAGE_URL'],
  },
};
