import { createServer, IncomingMessage, ServerResponse, type Server } from 'node:http';
import { parse as parseCookies } from 'cookie';
import type { Express, Request, Response } from 'express';
import { Exchange, EXCHANGE } from './exchange.js';

/**
 * A server whose requests and responses are Express's from birth. Express would otherwise reset
 * the prototype of each, which takes most of its time.
 */
export function createExpressServer(
  express: Express,
  requestMilliseconds: number,
  listener: (request: Request, response: Response) => void,
): Server {
  class ExpressRequest extends IncomingMessage {
    readonly [EXCHANGE] = new Exchange();
    #cookies: object | undefined;

    get cookies(): object {
      return (this.#cookies ??= parseCookies(this.headers.cookie ?? ''));
    }

    set cookies(cookies: object) {
      this.#cookies = cookies;
    }
  }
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
    const exchange = message[EXCHANGE];

    // What Express's own router would set.
    request.res = response;
    request.originalUrl = request.url;
    request.baseUrl = '';
    request.params = {};
    request.body = {};
    request.next = (error?: unknown) => {
      exchange.interruption = { error };
      exchange.onInterruption?.();
    };
    response.locals = {};
    listener(request, response);
  });
}
