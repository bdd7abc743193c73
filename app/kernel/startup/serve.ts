import type { Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { drain, listen } from '../http/http-server.js';
import { Kernel } from './kernel.js';
import { explainFailure, loadProcessConfig, loadWiring } from './wiring.js';

/** Time for services to close and the log to be written, after the last request. */
const CLOSE_MILLISECONDS = 5000;

/** Starts the application and serves until SIGTERM or SIGINT. A failed start exits with 1. */
export async function serve(): Promise<void> {
  process.setSourceMapsEnabled(true);
  try {
    const config = await loadProcessConfig();
    const kernel = new Kernel(config, process.stdout);
    const server = await kernel.wire(await loadWiring());
    await kernel.runStartupTasks();
    const url = await listen(server, config.get('http.host'), config.get('http.port'));

    stopOnSignal(kernel, server);
    exitOnCrash(kernel);
    kernel.logger.info(`Listening on ${url}${config.get('http.basePath')}`, {
      app: config.get('app.name'),
      environment: config.environment,
    });
  } catch (error) {
    process.stderr.write(`The application cannot start.\n\n${explainFailure(error)}\n`, () =>
      process.exit(1),
    );
  }
}

function stopOnSignal(kernel: Kernel, server: Server): void {
  const { config, health, logger } = kernel;
  const stop = async (signal: string): Promise<void> => {
    // Ctrl-C under npm arrives twice: from the terminal, and passed on by npm.
    if (health.isStopping) return;
    health.isStopping = true;
    logger.info(`Stopping on ${signal}`);

    await sleep(config.get('http.shutdownDelaySeconds') * 1000);
    const seconds = config.get('http.shutdownSeconds');
    if (!(await drain(server, seconds)))
      logger.warn(
        `Requests still in flight after ${seconds} s were closed (http.shutdownSeconds).`,
      );
    await Promise.race([kernel.close(), sleep(CLOSE_MILLISECONDS)]);
    process.exit(0);
  };
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void stop(signal));
}

function exitOnCrash(kernel: Kernel): void {
  // Node turns an unhandled rejection into an uncaught exception.
  process.on('uncaughtException', (error) => {
    kernel.logger.error('Uncaught error; the process is exiting.', { error });
    void Promise.race([kernel.flushLog(), sleep(CLOSE_MILLISECONDS)]).finally(() =>
      process.exit(1),
    );
  });
}
