import { IncomingMessage } from 'node:http';
import { parse as parseCookies } from 'cookie';
import express, { type Request } from 'express';
import { Exchange, EXCHANGE } from '../exchange/exchange.js';
import { callersOf } from '../reflection/call-sites.js';

/** Node's request, with what the kernel adds. Each server has a class of its own, which it puts on its Express application's. */
export function kernelRequestClass(): typeof IncomingMessage {
  return class extends IncomingMessage {
    readonly [EXCHANGE] = new Exchange();
    #cookies: object | undefined;
    #areCookiesAssigned = false;
    #query: { value: unknown; text?: string; parser?: unknown } | undefined;
    #route: unknown;

    get route(): unknown {
      return this.#route;
    }

    /** An Express route knows only its own path, and a failing one has left its mounts before anyone asks. */
    set route(route: unknown) {
      this.#route = route;
      this[EXCHANGE].routePrefix = this[EXCHANGE].mountPattern;
    }

    /** Express 5 parses it anew for each reader, which loses what middleware changes, and has no setter. */
    get query(): unknown {
      const { url, app } = this as unknown as Request;
      const text = url.includes('?') ? url.slice(url.indexOf('?')) : '';
      const parser: unknown = app.get('query parser fn');
      const known = this.#query;
      const isAssigned = known && known.text === undefined;
      if (isAssigned || (known?.text === text && known.parser === parser)) return known.value;
      return (this.#query = { text, parser, value: Reflect.get(express.request, 'query', this) })
        .value;
    }

    set query(value: unknown) {
      this.#query = { value };
    }

    get cookies(): object | undefined {
      // cookie-parser does nothing if it finds cookies, and signed ones would go unchecked.
      if (!this.#areCookiesAssigned && nameOfCaller() === 'cookieParser') return undefined;
      return (this.#cookies ??= parseCookies(this.headers.cookie ?? ''));
    }

    set cookies(cookies: object | undefined) {
      this.#cookies = cookies;
      this.#areCookiesAssigned = true;
    }

    /** Node hands over each chunk of the body here, and null at its end. */
    override push(chunk: Buffer | null, encoding?: BufferEncoding): boolean {
      const hasRoom = super.push(chunk, encoding);
      const { onBodyChunk } = this[EXCHANGE];
      onBodyChunk?.(chunk);
      // While the kernel collects, its own limit bounds the buffer.
      return hasRoom || onBodyChunk !== undefined;
    }
  };
}

/** The function that called this one's caller. It finds cookie-parser however deep a router or wrapper holds it. */
function nameOfCaller(): unknown {
  return callersOf(nameOfCaller, 2)[1]?.getFunctionName();
}
