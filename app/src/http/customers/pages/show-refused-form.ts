import { injectable } from 'inversify';
import {
  Problems,
  requestIdOf,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '#kernel';
import { errorsByField, submittedValues } from '../../views/refused-form.js';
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
      const { status, errors } = this.problems.describe(error, requestIdOf(request));
      if (!errors) throw error;
      const form = {
        id: request.params.customer,
        values: submittedValues(request),
        errors: errorsByField(errors),
      };
      return this.views.render('customers/form.twig', form, { status });
    }
  }
}
