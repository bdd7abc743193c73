import type { OutgoingHttpHeaders } from 'node:http';
import type { Request, Response } from 'express';
import { prefersHtml } from '../error-handling/logging-error-handler.js';
import { HttpError } from '../errors/http-error.js';
import { notFound } from '../errors/not-found.js';
import type { Step } from '../exchange/exchange.js';
import { noContent, PASS, redirect, type Reply } from '../replies/reply.js';
import { normalizePath, requestPath } from '../patterns/request-path.js';
import type { Match } from '../patterns/path-tree.js';
import type { RouteMatcher } from '../routing/route-matcher.js';
import type { TableRoute } from '../routing/table-route.js';
import { isPromise } from '../values/maybe-promise.js';

type Matches = readonly Match<TableRoute>[];

/** Runs the first route that matches a request, and the next one for as long as they pass. */
export function dispatcher(matcher: RouteMatcher, steps: ReadonlyMap<TableRoute, Step>): Step {
  function tryFrom(start: number, matches: Matches, request: Request, response: Response): unknown {
    let position = start;
    while (matches[position]?.route.answers(request.method) === false) position++;
    const match = matches[position];
    if (!match && start === 0 && matches.length > 0)
      return toPageAbove(matcher, matches, request) ?? answerOtherMethod(matches, request);
    if (!match) throw notFound();

    const status = response.statusCode;
    const headers = response.getHeaders();
    const passOn = (reply: unknown): unknown => {
      if (reply !== PASS) return reply;
      restore(response, status, headers);
      return tryFrom(position + 1, matches, request, response);
    };
    request.params = match.params;
    request.route = match.route.asExpressRoute;
    const reply = steps.get(match.route)!(request, response);
    return isPromise(reply) ? reply.then(passOn) : passOn(reply);
  }

  return (request, response) =>
    tryFrom(0, matcher.at(requestPath(request), request.method), request, response);
}

function restore(response: Response, status: number, headers: OutgoingHttpHeaders): void {
  response.statusCode = status;
  for (const name of response.getHeaderNames()) if (!(name in headers)) response.removeHeader(name);
  for (const [name, value] of Object.entries(headers)) {
    if (value !== undefined && response.getHeader(name) !== value) response.setHeader(name, value);
  }
}

/** A form's answer is shown at the address that it was sent to, and a person may open that again. */
function toPageAbove(matcher: RouteMatcher, matches: Matches, request: Request): Reply | undefined {
  const isForForms = matches.every(({ route }) => route.description.hidden);
  if (request.method !== 'GET' || !isForForms || !prefersHtml(request)) return undefined;
  const segments = request.path.split('/').filter(Boolean);
  while (segments.pop()) {
    const path = `/${segments.join('/')}`;
    if (matcher.at(normalizePath(path), 'GET').some(({ route }) => route.answers('GET')))
      return redirect(path, 303);
  }
  return undefined;
}

function answerOtherMethod(matches: Matches, { method }: Request): unknown {
  const declared = matches
    .flatMap(({ route }) => route.methods)
    .flatMap((name) => (name === 'GET' ? ['GET', 'HEAD'] : name));
  const headers = { Allow: [...new Set([...declared, 'OPTIONS'])].join(', ') };
  if (method === 'OPTIONS') return noContent({ headers });
  throw new HttpError(405, `This address does not take ${method}. It takes ${headers.Allow}.`, {
    headers,
  });
}
