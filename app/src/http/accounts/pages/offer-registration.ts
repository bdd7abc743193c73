import { injectable } from 'inversify';
import { Config, type Middleware, type Next, type Request, type Response } from '#kernel';

/** Tells the sign-in form, also when it comes back refused, whether to link to registration. */
@injectable()
export class OfferRegistration implements Middleware {
  constructor(private readonly config: Config) {}

  process(_: Request, response: Response, next: Next): Promise<unknown> {
    response.locals.canRegister = this.config.get('auth.registration');
    return next();
  }
}
