import { injectable } from 'inversify';
import { RecordLinks } from 'keelson/resources/http';
import type { Middleware, Next, Request, Response } from '#kernel';
import { FindCustomer } from '../../../application/customers/find-customer.js';
import { CustomerInUse } from '../../../domain/customers/customer-errors.js';
import { Views } from '../../views/views.js';

/** Tells the confirmation what refers to the customer, and shows it again if the deletion is refused. */
@injectable()
export class ExplainDeletion implements Middleware {
  constructor(
    private readonly findCustomer: FindCustomer,
    private readonly links: RecordLinks,
    private readonly views: Views,
  ) {}

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    const id = Number(request.params.customer);
    const reply = await next().catch(async (error: unknown) => {
      if (!(error instanceof CustomerInUse)) throw error;
      const data = { customer: await this.findCustomer.execute(id), isInUse: true };
      return this.views.render('customers/delete.twig', data, { status: 409 });
    });
    // A page is rendered after its middleware has ended.
    response.locals.referrers = await this.links.referrers(response, 'customers', id);
    return reply;
  }
}
