// The settings that the parts read. A project declares them in its config/schema.ts, so this file
// is not emitted: there, the project's own types hold.

import '../config/config.js';

declare module '../config/config.js' {
  interface ConfigValues {
    'database.url': string;
    'database.poolSize': number;
    'database.batchReads': boolean;
    'database.timeoutSeconds': number;
    'database.migrationWaitSeconds': number;
    'database.utc': boolean;

    'files.url': string;
    'files.directory': string;
    'files.timeoutSeconds': number;
    'files.sweepAfterMinutes': number;
    'files.keepDeletedHours': number;

    'i18n.locales': string[];
    'i18n.timeZone': string;

    'jobs.concurrency': number;
    'jobs.pollSeconds': number;
    'jobs.lostAfterSeconds': number;
    'jobs.backlogSeconds': number;
    'jobs.retryLost': boolean;
    'jobs.serialSchedules': boolean;
    'jobs.payloadBytes': number;

    'mail.url': string;
    'mail.from': string;
    'mail.timeoutSeconds': number;

    'openapi.version': string;

    'telemetry.endpoint': string;
    'telemetry.metricsPort': number | null;
    'telemetry.metricsHost': string;
    'telemetry.disabled': boolean;
  }
}
