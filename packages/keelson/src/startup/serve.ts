import type { Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { drain } from '../http/http-server.js';
import { printable } from '../values/printable.js';
import { Kernel } from './kernel.js';
import { preloadParts } from './preload-parts.js';
import { explainFailure, loadProcessConfig, loadWiring } from './wiring.js';

/** Time for services to close, after the last request. */
const CLOSE_MILLISECONDS = 5000;
/** Further time for the log to be written. */
const LOG_MILLISECONDS = 4000;

/** Starts the application and serves until SIGTERM or SIGINT. A failed start exits with 1. */
export async function serve(): Promise<void> {
  preloadParts();
  process.setSourceMapsEnabled(true);
  let kernel: Kernel | undefined;
  try {
    const config = await loadProcessConfig();
    kernel = new Kernel(config, process.stdout);
    const server = await kernel.wire(await loadWiring());
    await kernel.runStartupTasks();
    const url = await kernel.listen(server, config.get('http.host'), config.get('http.port'));

    stopOnSignal(kernel, server);
    exitOnCrash(kernel);
    await kernel.startBackgroundTasks();
    kernel.logger.info(`Listening on ${url}${config.get('http.basePath')}`, {
      app: config.get('app.name'),
      environment: config.environment,
    });
  } catch (error) {
    if (kernel) await close(kernel);
    process.stderr.write(
      `The application cannot start.\n\n${printable(explainFailure(error))}\n`,
      () => process.exit(1),
    );
  }
}

/** Gives the exit code. The kernel has logged any failure. */
function close(kernel: Kernel): Promise<number> {
  return Promise.race([
    kernel.close(CLOSE_MILLISECONDS).then(
      () => 0,
      () => 1,
    ),
    sleep(CLOSE_MILLISECONDS + LOG_MILLISECONDS, 0),
  ]);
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
    const deadline = Date.now() + seconds * 1000;
    const background = kernel.stopBackgroundTasks(seconds * 1000);
    await kernel.announceStop(seconds * 1000);
    if (!(await drain(server, Math.max(deadline - Date.now(), 0) / 1000)))
      logger.warn(
        `Requests still in flight after ${seconds} s were closed (http.shutdownSeconds).`,
      );
    await background;
    process.exit(await close(kernel));
  };
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void stop(signal));
}

function exitOnCrash(kernel: Kernel): void {
  // Node turns an unhandled rejection into an uncaught exception.
  process.on('uncaughtException', (error) => {
    kernel.logger.error('Uncaught error; the process is exiting.', { error });
    void Promise.race([kernel.flushLog(), sleep(LOG_MILLISECONDS)]).finally(() => process.exit(1));
  });
}
