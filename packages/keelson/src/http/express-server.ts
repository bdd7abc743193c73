import { createServer, ServerResponse, type IncomingMessage, type Server } from 'node:http';
import type { Express, Request, Response } from 'express';
import { exchangeOf } from '../exchange/exchange.js';
import { kernelRequestClass } from './kernel-request.js';

export type Listener = (request: Request, response: Response) => void;

/**
 * A server whose requests and responses are Express's from birth. Express would otherwise reset
 * the prototype of each, which takes most of its time.
 */
export function createExpressServer(
  express: Express,
  requestMilliseconds: number,
  listener: Listener,
): Server {
  const ExpressRequest = kernelRequestClass();
  class ExpressResponse<Message extends IncomingMessage> extends ServerResponse<Message> {}

  express.request = Object.setPrototypeOf(ExpressRequest.prototype, express.request) as Request;
  express.response = Object.setPrototypeOf(ExpressResponse.prototype, express.response) as Response;

  const options = {
    IncomingMessage: ExpressRequest,
    ServerResponse: ExpressResponse,
    requestTimeout: requestMilliseconds,
    connectionsCheckingInterval: Math.min(5000, requestMilliseconds || 5000),
  };
  return createServer(options, (message, outgoing) => {
    const request = message as unknown as Request;
    const response = outgoing as unknown as Response;
    const exchange = exchangeOf(request);

    // What Express's own router would set.
    request.res = response;
    request.originalUrl = request.url;
    request.baseUrl = '';
    request.params = {};
    request.route = undefined;
    request.body = {};
    request.next = (error?: unknown) => {
      exchange.interruption = { error };
      exchange.onInterruption?.();
    };
    response.locals = {};
    listener(request, response);
  });
}
