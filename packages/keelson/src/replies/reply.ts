import type { Request, Response } from 'express';

/** The status and headers of a reply. Without a status, that of the response stands. */
export interface ReplyOptions {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string | number | readonly string[]>>;
}

/** A function is called when the reply is written, after every middleware has unwound. */
export type ReplyBody =
  string | Uint8Array | NodeJS.ReadableStream | ((request: Request, response: Response) => string);

/** An answer that a handler or middleware returns. */
export class Reply {
  readonly status: number | undefined;
  readonly headers: ReplyOptions['headers'];

  constructor(
    readonly body: ReplyBody,
    readonly type: string | undefined,
    options?: ReplyOptions,
  ) {
    this.status = options?.status;
    this.headers = options?.headers;
  }
}

export const JSON_TYPE = 'application/json; charset=utf-8';
export const TEXT_TYPE = 'text/plain; charset=utf-8';
export const HTML_TYPE = 'text/html; charset=utf-8';
export const PASS = Symbol('pass');

/** A JSON reply. */
export function json(body: unknown, options?: ReplyOptions): Reply {
  return new Reply(JSON.stringify(body) ?? 'null', JSON_TYPE, options);
}

/** A plain text reply. */
export function text(body: ReplyBody, options?: ReplyOptions): Reply {
  return new Reply(body, TEXT_TYPE, options);
}

/** An HTML reply. The body is sent as it is, so escape what users wrote. */
export function html(body: ReplyBody, options?: ReplyOptions): Reply {
  return new Reply(body, HTML_TYPE, options);
}

/** A redirect, 302 unless a status is given. */
export function redirect(url: string, options: number | ReplyOptions = {}): Reply {
  const { status = 302, headers } = typeof options === 'number' ? { status: options } : options;
  const location = url.toWellFormed().replace(/[^\x21-\x7e]+|["<>\\]/gu, encodeURI);
  return new Reply('', undefined, { status, headers: { ...headers, Location: location } });
}

/** An empty 204. */
export function noContent(options?: ReplyOptions): Reply {
  return new Reply('', undefined, { status: 204, ...options });
}

/** Returned by a handler to give the request to the next route that matches. */
export function pass(): typeof PASS {
  return PASS;
}
