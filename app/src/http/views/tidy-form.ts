import { tidyFields } from 'keelson/forms/http';
import type { Middleware, Next, Request, Response } from '#kernel';

/** Undoes what a browser does to a form: a blank field is absent, one line is trimmed, and lines end in \n. */
export class TidyForm implements Middleware {
  process(request: Request, _: Response, next: Next): Promise<unknown> {
    if (request.is('urlencoded')) {
      request.body = { ...(request.body as object) };
      tidyFields(request.body);
    }
    return next();
  }
}
