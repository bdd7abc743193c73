import { tidyForm } from 'keelson/forms/http';
import type { Middleware, Next, Request, Response } from '#kernel';

/** Undoes what a browser does to a form: a blank field is absent, one line is trimmed, and lines end in \n. */
export class TidyForm implements Middleware {
  process(request: Request, _: Response, next: Next): Promise<unknown> {
    tidyForm(request);
    return next();
  }
}
