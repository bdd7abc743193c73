import { IncomingMessage } from 'node:http';
import { parse as parseCookies } from 'cookie';
import { Exchange, EXCHANGE } from './exchange.js';

/** Node's request, with what the kernel adds. Each server has a class of its own, which it puts on its Express application's. */
export function kernelRequestClass(): typeof IncomingMessage {
  return class extends IncomingMessage {
    readonly [EXCHANGE] = new Exchange();
    #cookies: object | undefined;
    #areCookiesAssigned = false;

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
  // oxlint-disable-next-line typescript/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  try {
    Error.stackTraceLimit = 2;
    Error.prepareStackTrace = (_, frames) => frames[1]?.getFunctionName();
    Error.captureStackTrace(holder, nameOfCaller);
    return holder.stack;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
