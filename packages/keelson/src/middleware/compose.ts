import type { RequestHandler } from 'express';
import { notFound } from '../errors/not-found.js';
import { exchangeOf, type Step } from '../exchange/exchange.js';
import { enterMount } from '../mounting/enter-mount.js';
import { Mounted } from './mounted.js';
import { hasMethod, isClass, prototypeOf } from '../reflection/class.js';
import { StartupError } from '../project/startup-error.js';
import { andThen } from '../values/maybe-promise.js';
import { around } from './around.js';
import { classStep } from './class-step.js';
import { errorHandlerOf, errorMiddleware } from './error-middleware.js';
import { adaptExpressFunction } from './express-function.js';
import { expressStep } from './express-step.js';
import { isKey, knownBehind } from './known-behind.js';
import {
  nameOfMiddleware,
  type Middleware,
  type MiddlewareContext,
  type MiddlewareSource,
} from './middleware.js';
import { noteMount } from './note-mount.js';

type Entry = MiddlewareSource | Mounted;
type Level = 'application' | 'route';

/** Wraps a route's step in its middleware, of which those for errors see a failure of any of it. */
export function composeRoute(
  middleware: readonly MiddlewareSource[],
  innermost: Step,
  context: MiddlewareContext,
): Step {
  const step = compose(middleware, innermost, 'route', context);
  const onError = errorMiddleware(middleware, context);
  if (!onError) return step;
  return async (request, response) => {
    try {
      return await step(request, response);
    } catch (error) {
      return onError(error, request, response);
    }
  };
}

/** Wraps a step in middleware, the first outermost. Classes are checked now and built on first use. */
export function compose(
  middleware: readonly Entry[],
  innermost: Step,
  level: Level,
  context: MiddlewareContext,
): Step {
  return middleware
    .filter((entry) => !errorHandlerOf(entry, context))
    .reduceRight<Step>((inner, entry) => {
      const step = stepFor(entry, inner, level, context);
      if (!(entry instanceof Mounted)) return step;
      return (request, response) => {
        const mount = (exchangeOf(request).mount = entry.admit(request));
        return (mount ? step : inner)(request, response);
      };
    }, innermost);
}

function stepFor(entry: Entry, inner: Step, level: Level, context: MiddlewareContext): Step {
  const mounted = entry instanceof Mounted ? entry : undefined;
  const source = entry instanceof Mounted ? entry.source : entry;
  const name = nameOfMiddleware(source);
  const stepOf = (value: unknown): Step => {
    check(value, name);
    if (typeof value !== 'function')
      return (mounted ? mountedClassStep : classStep)(value as Middleware, inner, context);
    const handler = adaptExpressFunction(value as RequestHandler, context.express, {
      mountPath: mounted?.path,
      isEverywhere: level === 'application' && (mounted?.path.label ?? '/') === '/',
    });
    if (level === 'route') return expressStep(handler, inner, context);
    return expressStep(
      mounted ? underMount(handler, mounted) : handler,
      inner,
      context,
      (signal, request, response) => {
        // Outside a route, Express takes the one for a plain next() and the other for leaving the application.
        if (signal === 'router') throw notFound();
        return inner(request, response);
      },
    );
  };
  if (!isKey(source)) return stepOf(source);

  const known = knownBehind(source, context.container);
  if (known !== undefined) check(isClass(known) ? prototypeOf(known) : known, name);
  const get = context.container.lazy<unknown>(source);
  let last: { value: unknown; step: Step } | undefined;
  return (request, response) =>
    andThen(get(), (value) => {
      if (!last || last.value !== value) last = { value, step: stepOf(value) };
      return last.step(request, response);
    });
}

function underMount(handler: RequestHandler, { path }: Mounted): RequestHandler {
  const patterns = [path.basePath + path.label];
  return around(handler, (request) => {
    const leaves = [enterMount(request, exchangeOf(request).mount!), noteMount(request, patterns)];
    return () => leaves.forEach((leave) => leave());
  });
}

/** A class sees the whole URL, since it stays around the rest of the request. */
function mountedClassStep(middleware: Middleware, inner: Step, context: MiddlewareContext): Step {
  const withoutParams: Step = (request, response) =>
    inner(Object.assign(request, { params: {} }), response);
  const step = classStep(middleware, withoutParams, context);
  return (request, response) => {
    request.params = exchangeOf(request).mount!.params;
    return step(request, response);
  };
}

function check(value: unknown, name: string): void {
  if (typeof value === 'function' && value.length > 3) {
    throw new StartupError(
      `the middleware ${name} takes ${value.length} arguments. Error middleware takes four, and is given as a function or bound as a constant.`,
    );
  }
  if (isClass(value) || (typeof value !== 'function' && !hasMethod(value, 'process'))) {
    throw new StartupError(
      `${name} is not middleware. Give an Express function, a class with process(request, response, next), or a container key.`,
    );
  }
}
