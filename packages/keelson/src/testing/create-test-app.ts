import { mkdtempSync, rmSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Container } from 'inversify';
import { loadConfig } from '../config/load-config.js';
import type { Schema } from '../config/schema.js';
import { requestScope } from '../logging/request-scope.js';
import { Kernel } from '../startup/kernel.js';
import { loadSchema, loadWiring, type Wiring } from '../startup/wiring.js';

/** What a test changes about the application. A wiring function given here replaces the project's. */
export interface TestAppOptions extends Partial<Wiring> {
  /** Settings, nested or by dotted key. They win over every file. */
  readonly config?: Record<string, unknown>;
  /** Runs after app/dependencies.ts and before anything is built: the place for `rebind`. */
  readonly override?: (container: Container) => unknown;
  readonly schema?: Schema;
}

/** A running application. */
export interface TestApp {
  /** The origin, such as `http://127.0.0.1:49152`, without the base path. */
  readonly url: string;
  readonly container: Container;
  close(this: void): Promise<void>;
}

/** The scratch folders of the applications that are running. */
const open = new Set<string>();

/**
 * Starts the real application on a free port. It reads neither `.env` nor `local*` files nor the
 * environment's variables, so it cannot reach real data.
 */
export async function createTestApp(options: TestAppOptions = {}): Promise<TestApp> {
  const scratchDirectory = mkdtempSync(join(tmpdir(), 'keelson-test-'));
  let kernel: Kernel | undefined;
  open.add(scratchDirectory);
  const cleanUp = async (): Promise<void> => {
    try {
      await kernel?.close();
    } finally {
      rmSync(scratchDirectory, { recursive: true, force: true });
      open.delete(scratchDirectory);
      // Each test file has a storage of its own, which would slow every promise of the later files.
      if (open.size === 0) requestScope.disable();
    }
  };

  try {
    const config = await loadConfig({
      schema: options.schema ?? (await loadSchema()),
      variables: { NODE_ENV: 'test' },
      isolation: { overrides: options.config ?? {}, scratchDirectory },
    });
    kernel = new Kernel(config, process.stdout);
    const server = await kernel.wire(await wiringFor(options));
    await kernel.runStartupTasks();

    // Node's closeAllConnections leaves out those that have become WebSockets.
    const sockets = new Set<Socket>();
    server.on('connection', (socket: Socket) =>
      sockets.add(socket.once('close', () => sockets.delete(socket))),
    );

    const url = await kernel.listen(server, '127.0.0.1', 0);
    await kernel.startBackgroundTasks().catch((error: unknown) => {
      server.close();
      throw error;
    });
    const close = async (): Promise<void> => {
      const milliseconds = config.get('http.shutdownSeconds') * 1000;
      await Promise.all([
        kernel?.announceStop(milliseconds),
        kernel?.stopBackgroundTasks(milliseconds),
      ]);
      server.close();
      for (const socket of sockets) socket.destroy();
      await cleanUp();
    };
    return { url, container: kernel.container, close };
  } catch (error) {
    await cleanUp();
    throw error;
  }
}

async function wiringFor({
  dependencies,
  middleware,
  routes,
  override,
}: TestAppOptions): Promise<Wiring> {
  const project =
    dependencies && middleware && routes
      ? { dependencies, middleware, routes }
      : await loadWiring();
  return {
    async dependencies(container, config) {
      await (dependencies ?? project.dependencies)(container, config);
      await override?.(container);
    },
    middleware: middleware ?? project.middleware,
    routes: routes ?? project.routes,
  };
}
