import { injectable } from 'inversify';
import { formKeyOf } from 'keelson/forms/http';
import {
  Problems,
  requestIdOf,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '#kernel';
import { Views } from './views.js';

/** Changing the input would not help with these. */
const NOT_ABOUT_THE_FORM = [403, 404];

/**
 * Middleware that answers a refused form with its template again: the values as typed, and each error
 * beside its field. The template also gets the route's placeholders, or what `dataOf` makes.
 */
export function showFormAgain(
  template: string,
  dataOf = (request: Request): object => request.params,
): new (views: Views, problems: Problems) => Middleware {
  @injectable()
  class ShowFormAgain implements Middleware {
    constructor(
      private readonly views: Views,
      private readonly problems: Problems,
    ) {}

    async process(request: Request, response: Response, next: Next): Promise<unknown> {
      try {
        return await next();
      } catch (error) {
        const problem = this.problems.describe(error, requestIdOf(request));
        const hasExpired = problem.code === 'invalid_csrf_token';
        const isAboutForm = problem.status < 500 && !NOT_ABOUT_THE_FORM.includes(problem.status);
        // Someone who has typed into a page keeps their text, also if the record or the database is gone.
        const isTyped = formKeyOf(request) !== undefined && problem.status !== 500;
        if (!hasExpired && !isAboutForm && !isTyped) throw error;
        response.set(this.problems.headersOf(error) ?? {});
        const data = { isGone: problem.status === 404, ...dataOf(request) };
        return this.views.renderRefused(template, request, problem, data);
      }
    }
  }
  return ShowFormAgain;
}
