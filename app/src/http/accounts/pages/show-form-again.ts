import { injectable } from 'inversify';
import {
  Problems,
  requestIdOf,
  type Class,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '#kernel';
import { Views } from '../../views/views.js';

/** Middleware that answers a refused form with its template again. */
export function showFormAgain(template: string): Class<Middleware> {
  @injectable()
  class ShowFormAgain implements Middleware {
    constructor(
      private readonly views: Views,
      private readonly problems: Problems,
    ) {}

    async process(request: Request, _: Response, next: Next): Promise<unknown> {
      try {
        return await next();
      } catch (error) {
        const problem = this.problems.describe(error, requestIdOf(request));
        if (problem.status >= 500) throw error;
        return this.views.renderRefused(template, request, problem);
      }
    }
  }
  return ShowFormAgain;
}
