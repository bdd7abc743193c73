import type { RequestHandler } from 'express';
import { reenter } from '../../../exchange/reenter.js';
import { scopeOf } from '../../../exchange/request-id.js';
import { idOfUser } from '../../../logging/actor-scope.js';

/** Middleware that lets entries, also those of a job that a request queues, name the request's user. */
export function trackActor(): RequestHandler {
  return function trackActor(request, response, next) {
    const { locals } = response;
    // A guard further in sets the user.
    scopeOf(request).actor = () => ({ userId: idOfUser(locals.user) });
    reenter(request, next);
  };
}
