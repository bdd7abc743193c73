import type { Request, Response } from 'express';
import { injectable } from 'inversify';
import { currentLocale } from '../exchange/current-locale.js';
import { requestIdOf } from '../exchange/request-id.js';
import { Logger } from '../logging/logger.js';
import { html, Reply } from '../replies/reply.js';
import { messageOf } from '../values/is-error.js';
import { ErrorHandler } from './error-handler.js';
import { ErrorPage, PlainErrorPage } from './error-page.js';
import { Problems, type Problem } from '../errors/problems.js';
import { stackFrames } from '../errors/stack-frames.js';

const PROBLEM_TYPE = 'application/problem+json';

/** The default ErrorHandler: a page for a client that prefers HTML, a JSON problem for any other. */
@injectable()
export class LoggingErrorHandler extends ErrorHandler {
  constructor(
    private readonly logger: Logger,
    private readonly problems: Problems,
    private readonly page: ErrorPage,
  ) {
    super();
  }

  handle(error: unknown, request: Request, response: Response): Reply {
    const problem = this.problems.describe(error, requestIdOf(request));
    const { status, code } = problem;
    const { method, originalUrl: url } = request;
    if (status >= 500) this.logger.error(messageOf(error), { method, url, status, error });
    else {
      const { detail } = currentLocale().catalog
        ? this.problems.describeInEnglish(error, problem.requestId)
        : problem;
      this.logger.info(detail, { method, url, status, code });
    }

    response.vary('Accept');
    const options = { status, headers: this.problems.headersOf(error) };
    return prefersHtml(request)
      ? html(this.#render(problem, error, response), options)
      : new Reply(JSON.stringify(problem), PROBLEM_TYPE, options);
  }

  #render(problem: Problem, error: unknown, response: Response): string {
    const frames = problem.stack ? stackFrames(error) : [];
    try {
      return this.page.render(problem, frames, response);
    } catch (pageError) {
      this.logger.error('The error page failed.', { error: pageError });
      return new PlainErrorPage().render(problem, frames);
    }
  }
}

/** Whether a client would rather have a page than JSON. One that accepts anything gets JSON. */
export function prefersHtml(request: Request): boolean {
  return request.accepts([PROBLEM_TYPE, 'application/json', 'text/html']) === 'text/html';
}
