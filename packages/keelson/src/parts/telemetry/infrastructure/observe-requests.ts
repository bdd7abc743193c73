import type { Histogram } from '@opentelemetry/api';
import { injectable } from 'inversify';
import { exchangeOf } from '../../../exchange/exchange.js';
import {
  addLogFields,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '../../../index.js';
import { Telemetry } from './telemetry.js';

const METHODS = new Set(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

/** A span and a duration for each request. Of the URL, only the route's pattern is kept: the rest may be secret, and is unbounded. */
@injectable()
export class ObserveRequests implements Middleware {
  #durations: Histogram | undefined;

  constructor(private readonly telemetry: Telemetry) {}

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    const { sdk } = this.telemetry;
    if (!sdk) return next();
    const start = performance.now();
    const method = METHODS.has(request.method) ? request.method : '_OTHER';
    // Behind a proxy, the protocol is whatever a header says.
    const scheme = request.secure ? 'https' : 'http';
    const { span, context, logFields } = sdk.continueTrace(request.headers, method, {
      kind: sdk.api.SpanKind.SERVER,
    });
    addLogFields(request, logFields);
    exchangeOf(request).restoreContext = (work) => sdk.api.context.with(context, work);

    let failure: unknown;
    const end = (): void => {
      const route = routeOf(request);
      // A client that left before its answer has the customary 499, as in the access log.
      const status = response.headersSent ? response.statusCode : 499;
      const attributes = {
        'http.request.method': method,
        'http.response.status_code': status,
        'url.scheme': scheme,
        ...(route !== undefined && { 'http.route': route }),
      };
      if (route !== undefined) span.updateName(`${method} ${route}`);
      if (status >= 500) sdk.markFailed(span, failure ?? status);
      // The guard finds it after the span has begun. As a metric's attribute it would be unbounded.
      const organisation = exchangeOf(request).scope?.organisation;
      if (organisation) span.setAttribute('organisation.id', organisation);
      span.setAttributes(attributes).end();
      (this.#durations ??= sdk.durations('http.server.request.duration')).record(
        (performance.now() - start) / 1000,
        attributes,
      );
    };
    if (response.destroyed) end();
    else response.on('close', end);

    try {
      return await sdk.api.context.with(context, next);
    } catch (error) {
      throw (failure = error);
    }
  }
}

/** The route's pattern, behind those of the Express routers that it lies in. */
function routeOf(request: Request): string | undefined {
  const { path } = (request.route ?? {}) as { path?: string | RegExp | (string | RegExp)[] };
  if (path === undefined) return undefined;
  const { routePrefix } = exchangeOf(request);
  return routePrefix + (routePrefix && path === '/' ? '' : [path].flat().join(' or '));
}
