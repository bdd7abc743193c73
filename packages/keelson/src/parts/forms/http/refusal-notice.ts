import { injectable } from 'inversify';
import {
  Problems,
  requestIdOf,
  Router,
  type Class,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '../../../index.js';
import { redirectWithNotice } from './notices.js';

/** Middleware for a button's route: a refusal leads back to the named page, and is shown there as a notice. */
export function refusalNotice(route: string): Class<Middleware> {
  @injectable()
  class RefusalNotice implements Middleware {
    constructor(
      private readonly problems: Problems,
      private readonly router: Router,
    ) {}

    async process(request: Request, _: Response, next: Next): Promise<unknown> {
      try {
        return await next();
      } catch (error) {
        const { status, detail, errors } = this.problems.describe(error, requestIdOf(request));
        if (status >= 500) throw error;
        const subject = errors?.[0]?.message ?? detail;
        return redirectWithNotice(this.router.urlFor(route, request.params), {
          kind: 'refused',
          subject,
        });
      }
    }
  }
  return RefusalNotice;
}
