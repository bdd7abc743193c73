import type { Request, Response } from 'express';
import { throwIfRefused } from '../bodies/refused-body.js';
import type { Router } from '../routing/router.js';
import { exchangeOf, type Step } from '../exchange/exchange.js';

/** Routes a request whose body was refused, since a route's own middleware may still read it. */
export async function routeRefused(
  request: Request,
  response: Response,
  router: Router,
  routing: Step,
): Promise<unknown> {
  if (!router.matching(request)[0]?.route.mayHaveMiddleware) throwIfRefused(request);
  try {
    return await routing(request, response);
  } catch (error) {
    // If nothing has read the body, its refusal is the cause: of a missing CSRF token, for instance.
    if (request.readableFlowing === null || exchangeOf(request).uploading) throwIfRefused(request);
    throw error;
  }
}
