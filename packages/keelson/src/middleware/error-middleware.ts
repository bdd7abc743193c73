import type { ErrorRequestHandler, Request, Response } from 'express';
import { fromExpress } from '../errors/express-errors.js';
import { Problems } from '../errors/problems.js';
import { exchangeOf } from '../exchange/exchange.js';
import { isOver } from '../exchange/owned-response.js';
import { enterMount } from '../mounting/enter-mount.js';
import { Mounted } from './mounted.js';
import { isClass } from '../reflection/class.js';
import { messageOf } from '../values/is-error.js';
import { isPromise } from '../values/maybe-promise.js';
import { knownBehind } from './known-behind.js';
import type { MiddlewareContext, MiddlewareSource } from './middleware.js';

/** Resolves if the error has been answered, and otherwise rejects with what is left of it. */
export type ErrorStep = (error: unknown, request: Request, response: Response) => Promise<void>;

/** The function behind a source, if it has Express's four arguments for errors. */
export function errorHandlerOf(
  entry: MiddlewareSource | Mounted,
  { container }: Pick<MiddlewareContext, 'container'>,
): ErrorRequestHandler | undefined {
  const known = knownBehind(entry instanceof Mounted ? entry.source : entry, container);
  return typeof known === 'function' && known.length === 4 && !isClass(known)
    ? (known as ErrorRequestHandler)
    : undefined;
}

/**
 * Runs a list's error middleware, in order. A bare `next()` passes the same error on: to resume the
 * request, as Express would, could take it past the guard that has just refused it.
 */
export function errorMiddleware(
  list: readonly (MiddlewareSource | Mounted)[],
  context: MiddlewareContext,
): ErrorStep | undefined {
  const handlers = list.flatMap((entry) => {
    const handler = errorHandlerOf(entry, context);
    return handler ? [{ handler, mounted: entry instanceof Mounted ? entry : undefined }] : [];
  });
  if (handlers.length === 0) return undefined;
  const problems = context.container.get(Problems);

  return async (thrown, request, response) => {
    let error = thrown;
    for (const { handler, mounted } of handlers) {
      const match = mounted?.find(request);
      if (mounted && !match) continue;
      problems.annotate(error);
      const leave = match && enterMount(request, match);
      const passed = await offer(error, handler, request, response);
      leave?.();
      if (passed) {
        error = passed.error;
        continue;
      }
      const { method, originalUrl: url } = request;
      const status = response.statusCode;
      if (status >= 500) context.logger.error(messageOf(error), { method, url, status, error });
      return;
    }
    throw error;
  };
}

/** Gives the error that the handler passes on, or undefined once it has answered. */
function offer(
  error: unknown,
  handler: ErrorRequestHandler,
  request: Request,
  response: Response,
): Promise<{ error: unknown } | undefined> {
  const exchange = exchangeOf(request);
  const wasOver = isOver(response);
  return new Promise((resolve) => {
    const onClose = (): void => resolve(undefined);
    const next = (signal?: unknown): void => {
      response.off('close', onClose);
      exchange.interruption = exchange.onInterruption = undefined;
      const isNewError = signal && signal !== error && signal !== 'route' && signal !== 'router';
      resolve({ error: isNewError ? fromExpress(signal) : error });
    };
    response.once('close', onClose);
    exchange.onInterruption = () => next(exchange.interruption?.error);
    try {
      const returned = handler(error, request, response, next);
      if (isPromise(returned)) returned.then(undefined, next);
    } catch (failure) {
      next(failure);
    }
    // Nothing can be answered any more, and the error still has to be logged.
    if (wasOver) next();
  });
}
