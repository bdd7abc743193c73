import type { RequestHandler } from 'express';
import type { ServiceIdentifier } from 'inversify';
import type { CheckedContainer } from '../container/checked-container.js';
import type { Step } from '../http/exchange.js';
import { hasMethod, isClass, prototypeOf } from '../reflection/class.js';
import { StartupError } from '../startup/startup-error.js';
import { andThen } from '../values/maybe-promise.js';
import { classStep } from './class-step.js';
import { expressStep } from './express-step.js';
import {
  nameOfMiddleware,
  type Middleware,
  type MiddlewareContext,
  type MiddlewareSource,
} from './middleware.js';
import { mountAt, Mounted } from './mounted.js';

/** Wraps a step in middleware, the first outermost. Classes are checked now and built on first use. */
export function compose(
  middleware: readonly (MiddlewareSource | Mounted)[],
  innermost: Step,
  context: MiddlewareContext,
): Step {
  return middleware.reduceRight<Step>((inner, source) => {
    if (!(source instanceof Mounted)) return stepFor(source, '', inner, context);
    const step = stepFor(source.source, source.prefix, inner, context);
    return (request, response) => (source.covers(request) ? step : inner)(request, response);
  }, innermost);
}

/** The request attributes that a middleware declares. */
export function attributesOf(
  source: MiddlewareSource,
  container: CheckedContainer,
): readonly string[] {
  const known = knownBehind(source, container);
  const holders = [known, typeof known === 'object' ? known?.constructor : undefined] as (
    { provides?: string[] } | undefined
  )[];
  return holders.find((holder) => holder?.provides)?.provides ?? [];
}

function stepFor(
  source: MiddlewareSource,
  prefix: string,
  inner: Step,
  context: MiddlewareContext,
): Step {
  const name = nameOfMiddleware(source);
  const stepOf = (value: unknown): Step => {
    check(value, name);
    return typeof value === 'function'
      ? expressStep(mountAt(prefix, value as RequestHandler), inner, context)
      : classStep(value as Middleware, inner, context);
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

function isKey(source: unknown): source is ServiceIdentifier {
  return typeof source === 'string' || typeof source === 'symbol' || isClass(source);
}

/** The class or value behind a source, as far as it is known without building anything. */
function knownBehind(source: MiddlewareSource, container: CheckedContainer): unknown {
  const binding = isKey(source) ? container.bindingBehind(source) : undefined;
  if (!binding)
    return typeof source === 'string' || typeof source === 'symbol' ? undefined : source;
  if (binding.type === 'ConstantValue') return binding.value;
  return (
    binding.implementationType ??
    (isClass(source) && hasMethod(prototypeOf(source), 'process') ? source : undefined)
  );
}

function check(value: unknown, name: string): void {
  if (typeof value === 'function' && value.length === 4) {
    throw new StartupError(
      `the middleware ${name} takes four arguments, as an Express error handler does. Rebind ErrorHandler in app/dependencies.ts instead.`,
    );
  }
  if (isClass(value) || (typeof value !== 'function' && !hasMethod(value, 'process'))) {
    throw new StartupError(
      `${name} is not middleware. Give an Express function, a class with process(request, response, next), or a container key.`,
    );
  }
}
