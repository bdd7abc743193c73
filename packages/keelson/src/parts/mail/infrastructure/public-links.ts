import { injectable } from 'inversify';
import { PublicAddress, Router } from '../../../index.js';
import { Links } from '../application/links.js';

@injectable()
export class PublicLinks extends Links {
  constructor(
    private readonly router: Router,
    private readonly address: PublicAddress,
  ) {
    super();
  }

  to(routeName: string, params?: object, query?: object): string {
    return this.address.resolve(this.router.urlFor(routeName, params, query));
  }
}
