import { isIP } from 'node:net';
import { readBoolean, readInteger } from '../values/scalars.js';
import { defineSchema } from './schema.js';

/** The settings that the kernel reads. config/schema.ts adds the application's. */
export const kernelSettings = defineSchema({
  app: {
    name: { doc: 'The name on pages and in logs.', default: 'Keelson' },
    url: {
      doc: 'The public address, for links in mail and to other sites.',
      default: '',
      env: 'APP_URL',
    },
    strict: {
      doc: 'A warning about the code itself stops the build or the start.',
      default: false,
    },
  },
  http: {
    host: {
      doc: 'The address to listen on.',
      default: '0.0.0.0',
      defaultIn: { development: '127.0.0.1', test: '127.0.0.1' },
      env: 'HOST',
    },
    port: { doc: 'The port; 0 takes a free one.', format: 'port', default: 3000, env: 'PORT' },
    basePath: {
      doc: 'A prefix for every route and file.',
      default: '',
      env: 'BASE_PATH',
      read: readBasePath,
    },
    trustProxy: {
      doc: 'Whose X-Forwarded-* headers count: a hop count, a boolean or a list of addresses.',
      default: false,
      env: 'TRUST_PROXY',
      read: readTrustProxy,
    },
    cors: {
      origins: {
        doc: 'Origins that may call from a browser, or *.',
        default: [],
        env: 'CORS_ORIGINS',
      },
    },
    keepAliveSeconds: { doc: "Keep this above the load balancer's idle timeout.", default: 65 },
    requestSeconds: { doc: 'Time for a client to send its whole request.', default: 60 },
    stalledSeconds: {
      doc: 'Time for a client to read on, when a reply is waiting for it.',
      default: 60,
    },
    ownedResponseSeconds: {
      doc: 'Time for a handler that owns the response to begin it.',
      default: 30,
    },
    shutdownSeconds: { doc: 'Time for requests in flight to finish after SIGTERM.', default: 10 },
    shutdownDelaySeconds: {
      doc: 'Time to go on accepting requests after readiness fails.',
      default: 0,
    },
  },
  limits: {
    bodyBytes: { doc: 'A body, after decompression.', format: 'nat', default: 1_048_576 },
    depth: { doc: 'Nesting in a body or query.', format: 'nat', default: 32 },
    keys: { doc: 'Keys in one object; fields in a form or query.', format: 'nat', default: 1000 },
    files: { doc: 'Files in one request.', format: 'nat', default: 100 },
    validationErrors: {
      doc: 'Errors listed in a 422; up to a thousand more are counted.',
      format: 'nat',
      default: 100,
    },
    configBytes: {
      doc: 'A config file.',
      format: 'nat',
      default: 1_048_576,
      env: 'CONFIG_MAX_BYTES',
    },
    configDepth: {
      doc: 'Nesting in a config file.',
      format: 'nat',
      default: 32,
      env: 'CONFIG_MAX_DEPTH',
    },
  },
  replies: {
    declaredFieldsOnly: {
      doc: "A reply holds only the fields of its handler's return type.",
      default: false,
    },
  },
  errors: {
    showDetails: {
      doc: "Show a 500's message and stack to the client.",
      default: false,
      defaultIn: { development: true },
    },
  },
  validation: {
    messages: { doc: 'Messages by constraint key, for every DTO.', default: {} },
  },
  log: {
    level: {
      doc: 'The least important level that is written.',
      format: ['silent', 'error', 'warn', 'info', 'http', 'verbose', 'debug', 'silly'],
      default: 'info',
      env: 'LOG_LEVEL',
    },
    console: {
      doc: 'The form of console lines.',
      format: ['json', 'text', 'off'],
      default: 'json',
      defaultIn: { development: 'text', test: 'off' },
      env: 'LOG_CONSOLE',
    },
    files: { doc: 'Write app.log and error.log.', default: true, env: 'LOG_FILES' },
    directory: { doc: 'The folder of the log files.', default: 'log', env: 'LOG_DIR' },
    fileBytes: {
      doc: 'The size at which a log file is rotated.',
      format: 'nat',
      default: 10_485_760,
    },
    keptFiles: { doc: 'Rotated files to keep of each log.', format: 'nat', default: 5 },
    heldLines: {
      doc: 'Lines below the level that a request holds in case it fails.',
      format: 'nat',
      default: 100,
    },
  },
});

function readBasePath(written: unknown): string {
  const segments = String(written).trim().split('/').filter(Boolean);
  if (segments.some((segment) => !/^[\w.~-]+$/.test(segment) || /^\.+$/.test(segment))) {
    throw new Error('must be a path such as /shop, of letters, digits and . _ ~ -');
  }
  return segments.map((segment) => `/${segment}`).join('');
}

function readTrustProxy(written: unknown): boolean | number | string[] {
  const text = String(written).trim();
  const simple = readInteger(text) ?? readBoolean(text);
  if (simple !== undefined && !text.startsWith('-')) return simple;

  const addresses = text
    .split(',')
    .map((address) => address.trim())
    .filter(Boolean);
  const isKnown = (address: string): boolean =>
    /^(?:loopback|linklocal|uniquelocal)$/.test(address) ||
    isIP(address.replace(/\/\d+$/, '')) !== 0;
  if (addresses.every(isKnown)) return addresses;
  throw new Error('must be a hop count, true, false, or a list of addresses and subnets');
}
