import type { Server } from 'node:http';
import express, { type Express, type Request } from 'express';
import type { Limits } from '../bodies/limits.js';
import { parseForm } from '../bodies/parse-form.js';
import type { Config } from '../config/config.js';
import { failureAnswerer } from '../error-handling/answer-failure.js';
import { ErrorHandler } from '../error-handling/error-handler.js';
import { compose } from '../middleware/compose.js';
import { errorMiddleware } from '../middleware/error-middleware.js';
import type { MiddlewareContext } from '../middleware/middleware.js';
import { Router } from '../routing/router.js';
import { projectPath } from '../project/project-path.js';
import type { Application } from './application.js';
import { exchangeOf, type Step } from '../exchange/exchange.js';
import { closeStalledReaders } from './http-server.js';
import { requestListener } from './request-listener.js';
import { routeRefused } from './route-refused.js';
import { staticFiles } from './static-files.js';

export function createExpress(config: Config): Express {
  const limits = limitsOf(config);
  return express()
    .set('env', config.environment)
    .set('etag', false)
    .set('x-powered-by', false)
    .set('trust proxy', config.get('http.trustProxy'))
    .set('query parser', (query: string | null) => parseForm(query ?? '', limits));
}

/** Puts the stages of a request together, from the inside out. */
export function assembleServer(
  application: Application,
  dispatch: Step,
  beginUploads: (request: Request) => Promise<void> | undefined,
  config: Config,
  context: MiddlewareContext,
): Server {
  const { container, logger, ownedSeconds } = context;
  const routing = application.betweenHooks('before.router', dispatch, 'after.router');
  const filesOrRouting = staticFiles(
    projectPath('public'),
    config.get('http.basePath'),
    routing,
    context,
  );
  const unlessRefused: Step = (request, response) =>
    exchangeOf(request).refusal
      ? routeRefused(request, response, container.get(Router), routing)
      : filesOrRouting(request, response);
  const onError = errorMiddleware(application.middleware, context);
  const answerFailure = failureAnswerer(container.lazy(ErrorHandler), logger, ownedSeconds);

  application.serveWith(
    requestListener({
      before: application.hooksFor('before'),
      respond: compose(application.middleware, unlessRefused, 'application', context),
      answerFailure: onError
        ? (error, request, response) =>
            onError(error, request, response).catch((left: unknown) =>
              answerFailure(left, request, response),
            )
        : answerFailure,
      after: application.hooksFor('after'),
      beginUploads,
      limits: limitsOf(config),
      logger,
      stopping: application.stopping,
    }),
  );
  const { server } = application;
  server.keepAliveTimeout = Math.ceil(config.get('http.keepAliveSeconds') * 1000);
  closeStalledReaders(server, config.get('http.stalledSeconds') * 1000);
  return server;
}

export function limitsOf(config: Config): Limits {
  return {
    bodyBytes: config.get('limits.bodyBytes'),
    depth: config.get('limits.depth'),
    keys: config.get('limits.keys'),
    files: config.get('limits.files'),
  };
}
