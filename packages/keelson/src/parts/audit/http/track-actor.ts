import type { RequestHandler } from 'express';
import { reenter } from '../../../exchange/reenter.js';
import { scopeOf } from '../../../exchange/request-id.js';
import { idOfUser } from '../../../logging/actor-scope.js';

/** Middleware that lets entries, also those of a job that a request queues, name the request's user. */
export function trackActor(): RequestHandler {
  return function trackActor(request, response, next) {
    // A guard further in sets the user.
    let { locals }: { locals: { user?: unknown } } = response;
    scopeOf(request).actor = () => ({ userId: idOfUser(locals.user) });
    // An idle connection's timer keeps the scope, and the other locals lead to the request's body.
    response.on('finish', () => (locals = { user: locals.user }));
    reenter(request, next);
  };
}
