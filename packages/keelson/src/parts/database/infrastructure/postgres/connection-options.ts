import { existsSync, readFileSync } from 'node:fs';
import { rootCertificates, type ConnectionOptions } from 'node:tls';
import { StartupError } from '../../../../index.js';

/** Where Debian and Alpine, Red Hat, SUSE, and macOS and the BSDs keep their roots. */
const BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** pg's options for an address. pg itself would take libpq's `sslrootcert=system` for a file's name. */
export function connectionOptions(url: string): {
  connectionString: string;
  ssl?: ConnectionOptions;
} {
  const start = url.lastIndexOf('?') + 1;
  const query = new URLSearchParams(url.slice(start));
  if (query.get('sslrootcert') !== 'system') return { connectionString: url };

  const mode = query.get('sslmode') ?? '';
  if (['disable', 'no-verify'].includes(mode))
    throw new StartupError(
      `In database.url (DATABASE_URL), sslrootcert=system asks for a check that sslmode=${mode} turns off. Use sslmode=verify-full.`,
    );
  const [cert, key] = [query.get('sslcert'), query.get('sslkey')].map((file) =>
    file ? readFileSync(file, 'utf8') : undefined,
  );
  // Any of these in the address would replace the options beside it.
  for (const name of ['ssl', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey']) query.delete(name);
  return {
    connectionString: url.slice(0, start) + query.toString(),
    ssl: { ca: systemRoots(), cert, key },
  };
}

/** A slim image has no bundle, and Node's own roots take its place there. */
function systemRoots(): string[] {
  const { SSL_CERT_FILE: chosen = '', NODE_EXTRA_CA_CERTS: extra = '' } = process.env;
  const bundle = [chosen, ...BUNDLES].find((file) => existsSync(file));
  return [
    ...(bundle ? [readFileSync(bundle, 'utf8')] : rootCertificates),
    ...(existsSync(extra) ? [readFileSync(extra, 'utf8')] : []),
  ];
}
