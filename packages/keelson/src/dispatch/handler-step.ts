import type { Request, Response } from 'express';
import type { ArgumentResolver } from '../arguments/strategy.js';
import { throwIfRefused } from '../bodies/refused-body.js';
import { exchangeOf, type Step } from '../exchange/exchange.js';
import { isBeingPiped, waitForOwner } from '../exchange/owned-response.js';
import type { MiddlewareContext } from '../middleware/middleware.js';
import type { Callable } from '../reflection/class.js';
import type { Selector } from '../replies/declared-fields.js';
import type { HandlerTarget } from '../routing/handler-target.js';
import { andThen, isPromise, type MaybePromise } from '../values/maybe-promise.js';

/** Resolves a handler's arguments, from left to right, and calls it. */
export function handlerStep(
  { closure, receiver, key, method }: HandlerTarget,
  resolvers: readonly ArgumentResolver[],
  select: Selector | undefined,
  label: string,
  { container, ownedSeconds }: MiddlewareContext,
): Step {
  const getReceiver =
    key === undefined ? (): MaybePromise<unknown> => receiver : container.lazy<unknown>(key);

  function gather(values: unknown[], request: Request, response: Response): unknown {
    while (values.length < resolvers.length) {
      const value = resolvers[values.length]!(request as Request<Record<string, string>>, response);
      if (isPromise(value))
        return value.then((settled) => gather([...values, settled], request, response));
      values.push(value);
    }
    const self = getReceiver();
    return isPromise(self)
      ? self.then((built) => call(built, values, request, response))
      : call(self, values, request, response);
  }

  function call(self: unknown, values: unknown[], request: Request, response: Response): unknown {
    const returned: unknown = Reflect.apply(
      closure ?? (self as Record<string, Callable>)[method]!,
      self,
      values,
    );
    const result = select ? andThen(returned, select) : returned;
    if (!values.includes(response)) return result;

    const awaitOwner = (reply: unknown): unknown =>
      reply === undefined || isBeingPiped(reply, response)
        ? waitForOwner(request, response, label, ownedSeconds)
        : reply;
    return isPromise(result) ? result.then(awaitOwner) : awaitOwner(result);
  }

  function begin(request: Request, response: Response): unknown {
    const prepared = exchangeOf(request).beforeHandler?.();
    return isPromise(prepared)
      ? prepared.then(() => gather([], request, response))
      : gather([], request, response);
  }

  return (request, response) => {
    throwIfRefused(request);
    const reading = exchangeOf(request).uploading?.readFiles();
    return reading ? reading.then(() => begin(request, response)) : begin(request, response);
  };
}
