import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { StartupError } from '../../../index.js';

/** Serves `/metrics` and nothing else. The exporter's own server would only log a port that is taken. */
export async function listenForScrapes(
  answer: RequestListener,
  host: string,
  port: number,
): Promise<Server> {
  const server = createServer((request, response) => {
    if (request.url?.split('?')[0] === '/metrics') answer(request, response);
    else response.writeHead(404).end();
  });
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw new StartupError(
      `The metrics cannot be served: ${String(error)}\nGive each process its own "telemetry.metricsPort" (METRICS_PORT).`,
    );
  });
  return server;
}
