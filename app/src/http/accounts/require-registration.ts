import { injectable } from 'inversify';
import {
  Config,
  HttpError,
  type Middleware,
  type Next,
  type Request,
  type Response,
  type RouteDescription,
} from '#kernel';

@injectable()
export class RequireRegistration implements Middleware {
  static readonly description: RouteDescription = { problems: [403] };

  constructor(private readonly config: Config) {}

  process(_request: Request, _response: Response, next: Next): Promise<unknown> {
    if (this.config.get('auth.registration')) return next();
    throw new HttpError(403, 'Registration is closed. Ask an administrator for an account.', {
      code: 'registration_closed',
    });
  }
}
