import { injectable } from 'inversify';
import {
  Problems,
  requestIdOf,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '#kernel';
import { Views } from '../../views/views.js';

/** Answers refused input with the form again: its values as typed, and each error beside its field. */
@injectable()
export class ShowRefusedForm implements Middleware {
  constructor(
    private readonly views: Views,
    private readonly problems: Problems,
  ) {}

  async process(request: Request, _: Response, next: Next): Promise<unknown> {
    try {
      return await next();
    } catch (error) {
      const problem = this.problems.describe(error, requestIdOf(request));
      if (!problem.errors) throw error;
      return this.views.renderRefused('customers/form.twig', request, problem, {
        id: request.params.customer,
      });
    }
  }
}
