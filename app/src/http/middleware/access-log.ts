import { injectable } from 'inversify';
import {
  Logger,
  withinRequest,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from '#kernel';

/** Logs one line for each request, once its response is over. */
@injectable()
export class AccessLog implements Middleware {
  constructor(private readonly logger: Logger) {}

  process(request: Request, response: Response, next: Next): Promise<unknown> {
    const start = performance.now();
    const { method, originalUrl: url, ip } = request;
    const write = (): void => {
      // 499 is the customary status for a client that left before its answer.
      const status = response.writableFinished ? response.statusCode : 499;
      const milliseconds = Math.round((performance.now() - start) * 10) / 10;
      withinRequest(request, () =>
        this.logger.info(`${method} ${url}`, { status, milliseconds, ip }),
      );
    };

    if (response.destroyed) write();
    else response.on('close', write);
    return next();
  }
}
