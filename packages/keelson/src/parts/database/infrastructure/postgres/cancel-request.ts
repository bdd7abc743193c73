import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import type { PoolClient } from 'pg';

const GIVE_UP_MILLISECONDS = 5000;

// pg has no public way to cancel, and its types leave these members out.
interface Backend {
  readonly host: string;
  readonly port: number;
  readonly ssl: unknown;
  readonly sslNegotiation: string;
  readonly processID: number;
  readonly secretKey: number;
  readonly connection: { readonly constructor: new (options: object) => Wire };
}

interface Wire extends EventEmitter {
  readonly stream: Duplex;
  connect(portOrPath: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processId: number, secretKey: number): void;
}

/**
 * Asks the server to cancel a connection's query, as Ctrl-C in psql does. It needs no free
 * connection, and PgBouncer passes it on. The query's own answer tells whether it worked.
 */
export function requestCancel(client: PoolClient): void {
  const { host, port, ssl, sslNegotiation, processID, secretKey, connection } =
    client as unknown as Backend;
  const wire = new connection.constructor({ ssl, sslNegotiation });
  const hangUp = (): void => void wire.stream.destroy();
  const timer = setTimeout(hangUp, GIVE_UP_MILLISECONDS).unref();

  wire.on('error', hangUp).once('end', () => clearTimeout(timer));
  wire.once(ssl ? 'sslconnect' : 'connect', () => wire.cancel(processID, secretKey));
  if (ssl && sslNegotiation !== 'direct') wire.once('connect', () => wire.requestSsl());
  if (host.startsWith('/')) wire.connect(`${host}/.s.PGSQL.${port}`);
  else wire.connect(port, host);
}
