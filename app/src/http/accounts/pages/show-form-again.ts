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
import { errorsByField, submittedValues } from '../../views/refused-form.js';
import { Views } from '../../views/views.js';

/** Middleware that answers a refused form with its template again. No password is sent back. */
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
        const { status, detail, errors } = this.problems.describe(error, requestIdOf(request));
        if (status >= 500) throw error;
        const { email, next: returnTo } = submittedValues(request);
        const refusal = errors ? { errors: errorsByField(errors) } : { refusal: detail };
        return this.views.render(template, { email, next: returnTo, ...refusal }, { status });
      }
    }
  }
  return ShowFormAgain;
}
