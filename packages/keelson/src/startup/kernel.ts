import type { Server } from 'node:http';
import { Container } from 'inversify';
import { Config } from '../config/config.js';
import { CheckedContainer } from '../container/checked-container.js';
import { DefaultDtoFactory } from '../dto/default-dto-factory.js';
import { DtoFactoryRegistry } from '../dto/dto-factory-registry.js';
import { ErrorHandler } from '../error-handling/error-handler.js';
import { ErrorPage, PlainErrorPage } from '../error-handling/error-page.js';
import { LoggingErrorHandler } from '../error-handling/logging-error-handler.js';
import { Problems } from '../errors/problems.js';
import { Health } from '../health/health.js';
import { Application } from '../http/application.js';
import { assembleServer, createExpress, limitsOf } from '../http/assemble-server.js';
import { listen } from '../http/http-server.js';
import { PublicAddress } from '../http/public-address.js';
import { LogOutputs } from '../logging/log-outputs.js';
import { Logger } from '../logging/logger.js';
import { Declarations } from '../routing/declarations.js';
import { Router } from '../routing/router.js';
import { checkRequiredInApplication } from '../dispatch/middleware-order.js';
import { RouteCompiler } from '../dispatch/route-compiler.js';
import { RouteUploads } from '../dispatch/route-uploads.js';
import { Contracts } from '../dispatch/contracts.js';
import { dispatcher } from '../dispatch/dispatcher.js';
import { currentLocale } from '../exchange/current-locale.js';
import type { Step } from '../exchange/exchange.js';
import type { TableRoute } from '../routing/table-route.js';
import { CodeWarnings } from '../project/code-warnings.js';
import { Mistakes, StartupError } from '../project/startup-error.js';
import { endsInTime } from '../values/ends-in-time.js';
import { BackgroundTask } from './background-task.js';
import { StartupCheck } from './startup-check.js';
import { StartupTask } from './startup-task.js';
import type { Wiring } from './wiring.js';

/** Time for a background task to put away what it could not finish. */
const WIND_UP_MILLISECONDS = 2000;

/** One application: wired, checked, and ready to listen. */
export class Kernel {
  readonly container = new CheckedContainer();
  readonly logger: Logger;
  readonly health: Health;
  readonly #outputs: LogOutputs;
  readonly #declarations = new Declarations();
  #background: BackgroundTask[] = [];
  #application: Application | undefined;
  #compiler: RouteCompiler | undefined;

  constructor(
    readonly config: Config,
    consoleStream: NodeJS.WritableStream,
  ) {
    const { container } = this;
    this.#outputs = new LogOutputs(config, consoleStream);
    this.logger = new Logger(this.#outputs, {
      level: config.get('log.level'),
      heldLines: config.get('log.heldLines'),
    });
    this.health = new Health(container, this.logger);
    this.health.declareRoutes(this.#declarations);

    container.bind(Config).toConstantValue(config);
    container.bind(Logger).toConstantValue(this.logger);
    container.bind(Container).toConstantValue(container);
    container
      .bind(Router)
      .toConstantValue(new Router(this.#declarations, container, config.get('http.basePath')));
    container.bind(PublicAddress).toConstantValue(new PublicAddress(config));
    container
      .bind(Problems)
      .toConstantValue(new Problems(config.get('errors.showDetails'), currentLocale));
    container.bind(CodeWarnings).toConstantValue(new CodeWarnings());
    container.bind(DtoFactoryRegistry).toConstantValue(new DtoFactoryRegistry());
    container.bind(DefaultDtoFactory).toConstantValue(new DefaultDtoFactory(container, config));
    container.bind(ErrorPage).to(PlainErrorPage);
    container.bind(ErrorHandler).to(LoggingErrorHandler);
  }

  /** Runs the wiring functions and checks the result. Throws one error that lists every mistake. */
  async wire({ dependencies, middleware, routes }: Wiring): Promise<Server> {
    const { container, config } = this;
    for (const warning of config.warnings) this.logger.warn(warning);
    await dependencies(container, config);
    const logger = container.get(Logger);
    const router = container.get(Router);
    const application = (this.#application = new Application(
      createExpress(config),
      container.get(Problems),
      router.basePath,
      Math.ceil(config.get('http.requestSeconds') * 1000),
    ));
    await middleware(application, config);
    await routes(router, config);

    const mistakes = new Mistakes();
    const factories = container.get(DtoFactoryRegistry);
    container.checkAll(mistakes);
    await factories.load(container, mistakes);
    const matcher = await router.close(mistakes);

    const context = {
      container,
      logger,
      express: application.express,
      ownedSeconds: config.get('http.ownedResponseSeconds'),
    };
    const uploads = new RouteUploads(matcher, factories, limitsOf(config));
    const compiler = (this.#compiler = new RouteCompiler(
      application,
      context,
      matcher.routes,
      new Contracts(config.get('replies.declaredFieldsOnly')),
      uploads,
      this.#declarations.strategy,
    ));
    const steps = new Map<TableRoute, Step>();
    for (const route of matcher.routes)
      mistakes.check(() => steps.set(route, compiler.compile(route)), route.label);
    mistakes.check(
      () => checkRequiredInApplication(application.middleware, container),
      'app/middleware.ts',
    );
    const server = mistakes.check(
      () =>
        assembleServer(
          application,
          dispatcher(matcher, steps),
          (request) => uploads.begin(request),
          config,
          context,
        ),
      'app/middleware.ts',
    );
    container
      .get(CodeWarnings)
      .conclude(config.get('app.strict'), mistakes, (warning) => logger.warn(warning));
    mistakes.throwIfAny();

    for (const warning of this.#declarations.warnings) logger.warn(warning);
    for (const key of factories.unclaimed())
      logger.warn(`dtoFactories.${key} is not used: no handler has a DTO parameter of that name.`);
    return server!;
  }

  /** Builds and plans the handlers behind factories, which the start cannot see into. */
  async checkFactories(): Promise<void> {
    const mistakes = new Mistakes();
    for (const [route, plan] of this.#compiler?.deferred ?? []) {
      try {
        await plan();
      } catch (error) {
        mistakes.add(
          `${route.label}: ${error instanceof StartupError ? error.message : String(error)}`,
        );
      }
    }
    mistakes.throwIfAny();
  }

  /** The application's middleware, in order. */
  get middleware(): Application['middleware'] {
    return this.#application?.middleware ?? [];
  }

  /** Awaits the callbacks of `app.onStopping`, for a time. */
  async announceStop(milliseconds: number): Promise<void> {
    const { logger } = this;
    const stopping = this.#application?.stop((error) =>
      logger.error('An onStopping callback failed.', { error }),
    );
    if (!(await endsInTime(stopping, milliseconds)))
      logger.warn('An onStopping callback did not end in time (http.shutdownSeconds).');
  }

  async runStartupTasks(): Promise<void> {
    for (const task of await this.container.getAllAsync(StartupTask)) await task.run();
    // Last, since what a check builds may need the migrations.
    await this.runChecks();
  }

  async runChecks(): Promise<void> {
    for (const each of await this.container.getAllAsync(StartupCheck)) await each.check();
  }

  /** Gives the server's URL. */
  async listen(server: Server, host: string, port: number): Promise<string> {
    const url = await listen(server, host, port);
    this.container.get(PublicAddress).noteListening(url);
    return url;
  }

  async startBackgroundTasks(): Promise<void> {
    this.#background = await this.container.getAllAsync(BackgroundTask);
    for (const task of this.#background) await task.start();
  }

  async stopBackgroundTasks(milliseconds: number): Promise<void> {
    const { logger } = this;
    const stop = async (task: BackgroundTask): Promise<void> => {
      const { name } = task.constructor;
      try {
        if (!(await endsInTime(task.stop(milliseconds), milliseconds + WIND_UP_MILLISECONDS)))
          logger.warn(`${name} did not stop in time (http.shutdownSeconds).`);
      } catch (error) {
        logger.error(`${name} failed to stop.`, { error });
      }
    };
    await Promise.all(this.#background.splice(0).map(stop));
  }

  flushLog(): Promise<void> {
    return this.#outputs.close();
  }

  /**
   * Calls `@preDestroy()` on every service that was built, then writes out the log. A service that
   * fails, or outlasts `milliseconds`, is logged and keeps no other from closing.
   */
  async close(milliseconds = Infinity): Promise<void> {
    const { container, logger } = this;
    const failures: unknown[] = [];
    try {
      await this.stopBackgroundTasks(0);
      await container.closeServices({
        milliseconds,
        onFailure(service, error) {
          failures.push(error);
          logger.error(`${service} failed to close.`, { error });
        },
        onTimeout: (service) => logger.warn(`${service} did not close in time, and was left.`),
      });
    } finally {
      await this.flushLog();
    }
    if (failures.length > 0) throw failures[0];
  }
}
