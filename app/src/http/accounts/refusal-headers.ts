import type { Middleware, Next, Request, Response } from '#kernel';
import { TooManyAttempts, WrongCredentials } from '../../domain/accounts/account-errors.js';

/** Adds the header that a 429 or a 401 has to carry. */
export class RefusalHeaders implements Middleware {
  async process(_: Request, response: Response, next: Next): Promise<unknown> {
    try {
      return await next();
    } catch (error) {
      if (error instanceof TooManyAttempts)
        response.set('Retry-After', String(error.retryAfterSeconds));
      if (error instanceof WrongCredentials) response.set('WWW-Authenticate', 'Bearer');
      throw error;
    }
  }
}
