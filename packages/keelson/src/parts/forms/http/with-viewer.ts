import { inject, injectable, optional } from 'inversify';
import type { Middleware, Next, Request, Response } from '../../../index.js';

/** Middleware that sets the attribute `user` if someone is signed in, and refuses nobody. The accounts bind it. */
export abstract class IdentifyViewer implements Middleware {
  abstract process(request: Request, response: Response, next: Next): unknown;
}

/** Tells an open page who is looking, where the project has accounts, so that it shows what they may see and do. */
@injectable()
export class WithViewer implements Middleware {
  /** @internal */
  static readonly refusesNobody = true;

  constructor(@inject(IdentifyViewer) @optional() private readonly identify?: IdentifyViewer) {}

  process(request: Request, response: Response, next: Next): unknown {
    return this.identify && !response.locals.user
      ? this.identify.process(request, response, next)
      : next();
  }
}
