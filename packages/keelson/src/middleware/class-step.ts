import type { Request, Response } from 'express';
import type { Step } from '../exchange/exchange.js';
import { isBeingPiped, isOver, waitForOwner } from '../exchange/owned-response.js';
import { reenter } from '../exchange/reenter.js';
import { andThen } from '../values/maybe-promise.js';
import type { Middleware, MiddlewareContext } from './middleware.js';

/** Runs a Middleware object around `inner`. */
export function classStep(
  middleware: Middleware,
  inner: Step,
  { ownedSeconds }: MiddlewareContext,
): Step {
  const name = `${middleware.constructor.name}.process()`;
  const runInner = async (request: Request, response: Response): Promise<unknown> =>
    reenter(request, () => inner(request, response));

  return (request, response) => {
    let inside: Promise<unknown> | undefined;
    const next = (): Promise<unknown> => {
      if (inside) return Promise.reject(new Error(`${name} called next() twice.`));
      inside = runInner(request, response);
      // A middleware may await something else first, or never look at the result.
      inside.catch(ignore);
      return inside;
    };

    const result = middleware.process(request, response, next);
    if (inside && result === inside) return inside;
    return andThen(result, (reply) => {
      if (reply !== undefined && !isBeingPiped(reply, response)) return reply;
      if (inside && reply === undefined) return isOver(response) ? undefined : inside;
      return waitForOwner(request, response, name, ownedSeconds);
    });
  };
}

function ignore(): void {}
