import { injectable } from 'inversify';
import { RecordLinks } from 'keelson/resources/http';
import type { Middleware, Next, Request, Response } from '#kernel';
import { FindCustomer } from '../../../application/customers/find-customer.js';
import { CustomerInUse } from '../../../domain/customers/customer-errors.js';
import { Views } from '../../views/views.js';

/** Answers a refused deletion with the confirmation again, and with what refers to the customer. */
@injectable()
export class ExplainDeletion implements Middleware {
  constructor(
    private readonly findCustomer: FindCustomer,
    private readonly links: RecordLinks,
    private readonly views: Views,
  ) {}

  async process(request: Request, response: Response, next: Next): Promise<unknown> {
    try {
      return await next();
    } catch (error) {
      if (!(error instanceof CustomerInUse)) throw error;
      const customer = await this.findCustomer.execute(Number(request.params.customer));
      const referrers = await this.links.referrers(response, 'customers', customer.id);
      const data = { customer, referrers, isInUse: true };
      return this.views.render('customers/delete.twig', data, { status: 409 });
    }
  }
}
