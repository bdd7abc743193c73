import type { Request, Response } from 'express';
import { declareLanguage } from '../exchange/current-locale.js';
import { isBeingPiped, waitForOwner } from '../exchange/owned-response.js';
import type { Logger } from '../logging/logger.js';
import { writeReply } from '../replies/write-reply.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { ErrorHandler } from './error-handler.js';

// These describe the reply that failed, not the one that takes its place.
const STALE_HEADERS = /^(?:content-(?!security)|etag|last-modified|location|expires|accept-ranges)/;

/** Hands a failure to the ErrorHandler, and copes when that is too late or fails too. Never rejects. */
export function failureAnswerer(
  getHandler: () => MaybePromise<ErrorHandler>,
  logger: Logger,
  ownedSeconds: number,
): (error: unknown, request: Request, response: Response) => Promise<void> {
  return async (error, request, response) => {
    const place = { method: request.method, url: request.originalUrl };
    if (response.headersSent) {
      logger.error('The request failed after its headers were sent.', { ...place, error });
      // Closing tells the client that what it has received is incomplete.
      if (!response.writableEnded) response.socket?.destroySoon();
      return;
    }

    try {
      for (const name of response.getHeaderNames())
        if (STALE_HEADERS.test(name)) response.removeHeader(name);
      response.status(500).setHeader('Cache-Control', 'no-store');
      declareLanguage(request, response);
      const reply = await (await getHandler()).handle(error, request, response);
      if (reply === undefined || isBeingPiped(reply, response))
        await waitForOwner(request, response, 'The ErrorHandler', ownedSeconds);
      else await writeReply(reply, request, response);
    } catch (handlerError) {
      logger.error('The ErrorHandler failed.', { ...place, error: handlerError, original: error });
      if (response.headersSent) response.destroy();
      else
        response
          .writeHead(500, 'Internal Server Error', { 'Content-Type': 'text/plain; charset=utf-8' })
          .end('Internal Server Error');
    }
  };
}
