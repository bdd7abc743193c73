import { defineSchema, type ValuesOf } from '#kernel';

/**
 * The application's settings, in convict's notation. They join the kernel's (`app`, `http`, `log`…).
 * With `shop: { currency: { default: 'EUR', env: 'CURRENCY' } }` here,
 * `config.get('shop.currency')` is a string.
 */
export const schema = defineSchema({
  database: {
    url: {
      doc: 'sqlite:PATH or postgres://…',
      default: 'sqlite:data/app.sqlite',
      env: 'DATABASE_URL',
    },
    migrateOnStart: {
      doc: 'Run pending migrations at start-up.',
      default: true,
      env: 'DATABASE_MIGRATE',
    },
    poolSize: { doc: 'Connections to PostgreSQL.', format: 'nat', default: 10 },
    batchReads: { doc: 'Send reads together.', default: true, env: 'DATABASE_BATCH_READS' },
    timeoutSeconds: { doc: 'Time to get a connection, a lock or an answer.', default: 4 },
    migrationWaitSeconds: { doc: 'Time for migrations to get their locks.', default: 60 },
    utc: {
      doc: 'Dates go into and come out of date and timestamp columns in UTC.',
      default: false,
    },
  },
  files: {
    url: {
      doc: 'https://KEY:SECRET@HOST/BUCKET?region=… for S3. Without it, files are kept on the disk.',
      default: '',
      env: 'STORAGE_URL',
      sensitive: true,
    },
    directory: { doc: 'The folder on the disk.', default: 'data/files' },
    timeoutSeconds: { doc: 'Time for S3 to answer, or to go on with a transfer.', default: 10 },
    sweepAfterMinutes: { doc: 'A file without a commit is removed after this long.', default: 60 },
    keepDeletedHours: { doc: 'A deleted file stays in the store for so long.', default: 0 },
  },
  jobs: {
    worker: { doc: 'This server runs jobs and schedules.', default: true, env: 'JOBS_WORKER' },
    concurrency: {
      doc: 'Jobs that one process runs at a time.',
      format: 'nat',
      default: 5,
      env: 'JOBS_CONCURRENCY',
    },
    pollSeconds: { doc: 'How often an idle worker looks for jobs.', default: 0.5 },
    lostAfterSeconds: {
      doc: 'A job whose worker is silent for so long goes to another.',
      format: 'nat',
      default: 30,
    },
    backlogSeconds: { doc: 'A job that has been due for so long is logged.', default: 300 },
    retryLost: {
      doc: 'A job whose worker dies in its last attempt gets one more.',
      default: false,
    },
    serialSchedules: { doc: 'A firing waits for the one before it.', default: false },
    payloadBytes: { doc: 'The largest payload, as JSON.', format: 'nat', default: 1_048_576 },
  },
  mail: {
    url: {
      doc: 'smtp://USER:PASSWORD@HOST:PORT or smtps://…',
      default: '',
      env: 'MAIL_URL',
      sensitive: true,
    },
    from: { doc: 'The sender, as in "Shop <hello@example.com>".', default: '', env: 'MAIL_FROM' },
    timeoutSeconds: { doc: 'Time for the server to answer each step.', default: 20 },
  },
  i18n: {
    locales: {
      doc: 'The languages, each with a file in locales/. The first is the default.',
      default: ['en', 'de'],
      env: 'I18N_LOCALES',
    },
    timeZone: { doc: 'Of those who have chosen none.', default: 'UTC', env: 'I18N_TIME_ZONE' },
  },
  openapi: {
    ui: {
      doc: 'Serve Swagger UI at /docs.',
      default: false,
      defaultIn: { development: true, test: true },
      env: 'OPENAPI_UI',
    },
    version: { doc: 'The version that the document states.', default: '1.0.0' },
  },
  auth: {
    sessionSecret: {
      doc: 'Signs the session cookie.',
      default: '',
      env: 'SESSION_SECRET',
      sensitive: true,
    },
    registration: {
      doc: 'Anyone may create an account.',
      default: false,
      defaultIn: { development: true, test: true },
      env: 'AUTH_REGISTRATION',
    },
    verifyEmail: { doc: 'An account is made only once its email is confirmed.', default: false },
    passwords: { doc: 'Users may sign in with a password.', default: true },
    passwordMinLength: { doc: 'Of a new password; 8 at least.', format: 'nat', default: 15 },
    apiPrefix: { doc: 'Where the routes for tokens and registration are.', default: '/api' },
    sessionIdleMinutes: { doc: 'A session ends after this long without use.', default: 30 },
    sessionHours: { doc: 'A session ends this long after sign-in.', default: 12 },
    tokenDays: { doc: 'The life of a token.', default: 30 },
    links: {
      minutes: {
        doc: 'The life of a link that resets a password or confirms an email.',
        default: 30,
      },
      reset: {
        doc: 'The page that the first leads to: a path, or a URL.',
        default: '/reset-password',
      },
      confirm: { doc: 'The page that the second leads to.', default: '/confirm-email' },
    },
    attempts: {
      windowMinutes: { doc: 'The period that the three limits count in.', default: 15 },
      perAccount: {
        doc: 'Wrong passwords, or registrations, for one email.',
        format: 'nat',
        default: 9,
      },
      perAddress: { doc: 'Wrong passwords from one address.', format: 'nat', default: 30 },
      registrationsPerAddress: {
        doc: 'Registrations from one address.',
        format: 'nat',
        default: 20,
      },
    },
  },
  organisations: {
    invitationDays: { doc: 'The life of an invitation.', format: 'nat', default: 7 },
    invitationPage: {
      doc: 'The page that its link leads to: a path, or a URL.',
      default: '/invitations/acceptance',
    },
  },
  sso: {
    issuer: { doc: "The provider's address.", default: '', env: 'OIDC_ISSUER' },
    clientId: {
      doc: 'With it, browsers sign in at /login/sso.',
      default: '',
      env: 'OIDC_CLIENT_ID',
    },
    clientSecret: {
      doc: 'Goes with the client id.',
      default: '',
      env: 'OIDC_CLIENT_SECRET',
      sensitive: true,
    },
    clientAuthMethod: {
      doc: 'How the secret is sent. With auto, each method that the provider offers is tried.',
      format: ['auto', 'client_secret_basic', 'client_secret_post', 'client_secret_jwt'],
      default: 'auto',
      env: 'OIDC_CLIENT_AUTH_METHOD',
    },
    audience: {
      doc: "With it, the provider's JWTs for this audience are bearer tokens.",
      default: '',
      env: 'OIDC_AUDIENCE',
    },
    rolesClaim: { doc: 'The claim that gives roles, such as realm_access.roles.', default: '' },
    subjectClaim: { doc: 'The claim that names a person for good.', default: 'sub' },
    emailVerifiedClaim: { doc: 'The claim that vouches for the email.', default: 'email_verified' },
    reclaimEmails: {
      doc: 'Whoever proves an email gets the account that took it unverified.',
      default: false,
    },
    scope: { doc: 'What a sign-in asks for.', default: 'openid email profile' },
    timeoutSeconds: { doc: 'Time for the provider to answer.', default: 5 },
  },
  telemetry: {
    endpoint: {
      doc: 'The collector of traces and metrics, over HTTP.',
      default: '',
      env: 'OTEL_EXPORTER_OTLP_ENDPOINT',
    },
    metricsPort: {
      doc: 'Serves /metrics for Prometheus.',
      format: 'port',
      default: null,
      nullable: true,
      env: 'METRICS_PORT',
    },
    metricsHost: { doc: 'By default, that of the server.', default: '', env: 'METRICS_HOST' },
    disabled: { doc: 'Turns all of it off.', default: false, env: 'OTEL_SDK_DISABLED' },
  },
});

declare module '#kernel' {
  interface ConfigValues extends ValuesOf<typeof schema> {}
}
