import type { Request, Response } from 'express';
import type { Limits } from '../bodies/limits.js';
import { lingerForBody } from '../bodies/linger.js';
import { readBody } from '../bodies/read-body.js';
import type { Logger } from '../logging/logger.js';
import { writeReply } from '../replies/write-reply.js';
import { isPromise } from '../values/maybe-promise.js';
import { exchangeOf, type Step } from '../exchange/exchange.js';
import { overrideMethod } from './method-override.js';
import { withinRequest } from '../exchange/request-id.js';

interface Stages {
  readonly before: Step | undefined;
  /** The application's middleware, with everything inside it. */
  readonly respond: Step;
  readonly answerFailure: (error: unknown, request: Request, response: Response) => Promise<void>;
  readonly after: Step | undefined;
  /** Reads the fields before the first file, if the request's route takes files. */
  readonly beginUploads: (request: Request) => Promise<void> | undefined;
  readonly limits: Limits;
  readonly logger: Logger;
  readonly stopping: AbortSignal;
}

/** The life of one request. Each stage calls the next at once unless it has to wait. */
export function requestListener({
  before,
  respond,
  answerFailure,
  after,
  beginUploads,
  limits,
  logger,
  stopping,
}: Stages): (request: Request, response: Response) => void {
  function begin(request: Request, response: Response): void {
    if (before) run(before, read, request, response);
    else read(undefined, request, response);
  }

  function read(_: unknown, request: Request, response: Response): void {
    if (response.writableEnded) {
      lingerForBody(request);
      return end(undefined, request, response);
    }
    readBody(request, limits, () => {
      overrideMethod(request);
      const leading = exchangeOf(request).bodyKind === 'unread' && beginUploads(request);
      if (!leading) return run(respond, write, request, response);
      void leading.then(() => {
        overrideMethod(request);
        run(respond, write, request, response);
      });
    });
  }

  function write(reply: unknown, request: Request, response: Response): void {
    const step = (): unknown => writeReply(reply, request, response, stopping);
    // Only now is a page rendered in the request's language, or a stream read from its organisation.
    const { scope } = exchangeOf(request);
    const needsScope = scope?.language ?? scope?.organisation;
    run(needsScope ? () => withinRequest(request, step) : step, end, request, response);
  }

  function fail(error: unknown, request: Request, response: Response): void {
    void withinRequest(request, () => answerFailure(error, request, response)).then(() =>
      end(undefined, request, response),
    );
  }

  function end(_: unknown, request: Request, response: Response): void {
    void exchangeOf(request).uploading?.close();
    if (!after) return;
    void withinRequest(request, async () => {
      try {
        await after(request, response);
      } catch (error) {
        logger.error('An "after" hook failed.', { error });
      }
    });
  }

  function run(step: Step, next: typeof end, request: Request, response: Response): void {
    let result: unknown;
    try {
      result = step(request, response);
    } catch (error) {
      return fail(error, request, response);
    }
    if (!isPromise(result)) return next(result, request, response);
    result.then(
      (value) => next(value, request, response),
      (error: unknown) => fail(error, request, response),
    );
  }

  return begin;
}
