import { once } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { Server as NetServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../project/startup-error.js';
import { isError, messageOf } from '../values/is-error.js';

/** Long enough for a request that is already on its way over an idle connection to arrive. */
const IDLE_GRACE_MILLISECONDS = 250;

/** Starts listening, and gives the server's URL. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const reason =
      isError(error) && error.code === 'EADDRINUSE' ? `port ${port} is in use` : messageOf(error);
    throw new StartupError(
      `Cannot listen on ${host}:${port}: ${reason}.\nChange http.port (PORT) or http.host (HOST), or stop the other program.`,
    );
  }
  const { address, port: actualPort } = server.address() as AddressInfo;
  const reachable = ['0.0.0.0', '::'].includes(address) ? 'localhost' : address;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${actualPort}`;
}

/**
 * Closes connections whose client has stopped reading, which Node would keep for ever. A socket
 * timeout would cost every request a timer, and would end quiet event streams too.
 */
export function closeStalledReaders(server: Server, milliseconds: number): void {
  if (milliseconds <= 0) return;
  const progress = new Map<Socket, string>();
  server.on('connection', (socket: Socket) =>
    progress.set(
      socket.once('close', () => progress.delete(socket)),
      '',
    ),
  );

  server.once('listening', () => {
    const timer = setInterval(() => {
      for (const [socket, before] of progress) {
        // Only the handle knows how much of one large write has gone out.
        const unsent = (socket as { _handle?: { writeQueueSize?: number } })._handle
          ?.writeQueueSize;
        const now = unsent ? `${socket.bytesWritten - socket.writableLength} ${unsent}` : '';
        if (now !== '' && now === before) socket.destroy();
        else progress.set(socket, now);
      }
    }, milliseconds).unref();
    server.once('close', () => clearInterval(timer));
  });
}

/** Stops accepting, and lets requests in flight finish. Gives false if some had to be cut off. */
export async function drain(server: Server, seconds: number): Promise<boolean> {
  server.prependListener(
    'request',
    (_: IncomingMessage, response: ServerResponse) => (response.shouldKeepAlive = false),
  );
  // The HTTP server's own close() also drops idle connections at once, under a client about to use one.
  const closed = new Promise((resolve) => NetServer.prototype.close.call(server, resolve));
  const sweeper = setInterval(() => server.closeIdleConnections(), IDLE_GRACE_MILLISECONDS);

  const isComplete = await Promise.race([
    closed.then(() => true),
    sleep(seconds * 1000, false, { ref: false }),
  ]);
  clearInterval(sweeper);
  server.closeAllConnections();
  server.close();
  return isComplete;
}
