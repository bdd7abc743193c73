import type { Request, RequestHandler, Response } from 'express';
import { isPromise } from '../values/maybe-promise.js';

/**
 * Runs `enter` before an Express function, and what `enter` gives as the function passes the request
 * on: by `next`, by `request.next`, or by throwing.
 */
export function around(
  handler: RequestHandler,
  enter: (request: Request, response: Response) => () => void,
): RequestHandler {
  return (request, response, next) => {
    const outerNext = request.next;
    let leave: (() => void) | undefined = enter(request, response);
    const pass = (signal?: unknown): void => {
      if (leave) request.next = outerNext;
      leave?.();
      leave = undefined;
      next(signal);
    };
    const fail = (error: unknown): void =>
      pass(error || new Error('A middleware failed without an error.'));

    request.next = pass;
    try {
      const returned = handler(request, response, pass);
      if (isPromise(returned)) returned.then(undefined, fail);
    } catch (error) {
      fail(error);
    }
  };
}
