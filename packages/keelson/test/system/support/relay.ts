import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { afterEach } from '@jest/globals';

const closers: (() => void)[] = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

/** The network between the application and a server on this machine, with faults to switch on. */
export async function relayTo(serverUrl: string) {
  const url = new URL(serverUrl);
  const { hostname, port } = url;
  const sockets = new Set<Socket>();
  const relay = {
    url: '',
    /** Where new connections go. */
    port: Number(port),
    /** Nothing passes, and nothing is closed. */
    isSilent: false,
    /** A message that matches reaches the server, and the client is cut off before the answer. */
    cutAfter: undefined as RegExp | undefined,
    /** Given a list, it collects what clients send. */
    sent: undefined as string[] | undefined,
    cutAll: () => sockets.forEach((socket) => socket.destroy()),
  };

  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port: relay.port, host: hostname, noDelay: true });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from.on('error', () => {}));
      from.on('close', () => sockets.delete(from) && (relay.isSilent || to.end()));
      from.on('data', (bytes) => {
        if (relay.isSilent) return;
        to.write(bytes);
        if (from === client) relay.sent?.push(bytes.toString('latin1'));
        if (from === client && relay.cutAfter?.test(bytes.toString('latin1'))) client.destroy();
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => (server.close(), relay.cutAll()));
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(relay, { url: url.href });
}
