import type { Request, RequestHandler, Response } from 'express';
import { fromExpress } from '../errors/express-errors.js';
import { exchangeOf, type Step } from '../exchange/exchange.js';
import { isOver } from '../exchange/owned-response.js';
import { reenter } from '../exchange/reenter.js';
import { PASS } from '../replies/reply.js';
import { isPromise } from '../values/maybe-promise.js';
import type { MiddlewareContext } from './middleware.js';

/**
 * Runs an Express function around `inner`. Most call `next` at once, and then no promise is made.
 * `inner` runs inside that call, so it shares any AsyncLocalStorage that the function has entered.
 */
export function expressStep(
  handler: RequestHandler,
  inner: Step,
  { logger }: MiddlewareContext,
  onSkip: (signal: 'route' | 'router', request: Request, response: Response) => unknown = () =>
    PASS,
): Step {
  const proceed = (signal: unknown, request: Request, response: Response): unknown => {
    if (signal === 'route' || signal === 'router') return onSkip(signal, request, response);
    if (signal) throw fromExpress(signal);
    return inner(request, response);
  };

  return (request, response) => {
    let isDecided = false;
    let outcome: unknown;
    let deliver: ((outcome: unknown) => void) | undefined;

    const next = (signal?: unknown): void => {
      if (isDecided) {
        if (signal)
          logger.error('A middleware failed after it had passed the request on.', {
            error: signal,
          });
        return;
      }
      isDecided = true;
      try {
        // Even a prompt call may come from another async context, which must not decide the organisation.
        outcome =
          (deliver ?? exchangeOf(request).scope?.organisation)
            ? reenter(request, () => proceed(signal, request, response))
            : proceed(signal, request, response);
      } catch (error) {
        outcome = Promise.reject(error);
      }
      deliver?.(outcome);
    };
    const fail = (error: unknown): void =>
      next(error || new Error('A middleware failed without an error.'));

    try {
      const returned = handler(request, response, next);
      if (isPromise(returned)) returned.then(undefined, fail);
    } catch (error) {
      fail(error);
    }
    if (isDecided || isOver(response)) {
      isDecided = true;
      return outcome;
    }

    return new Promise((resolve) => {
      const exchange = exchangeOf(request);
      const onClose = (): void => {
        isDecided = true;
        resolve(undefined);
      };
      // The inside may already be waiting for its own interruption when this one is delivered.
      const onInterruption = (): void => {
        const error = exchange.interruption?.error;
        exchange.interruption = undefined;
        next(error);
      };
      deliver = (result) => {
        response.off('close', onClose);
        if (exchange.onInterruption === onInterruption) exchange.onInterruption = undefined;
        resolve(result);
      };
      response.on('close', onClose);
      exchange.onInterruption = onInterruption;
      if (exchange.interruption) onInterruption();
    });
  };
}
