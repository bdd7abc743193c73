import { buffer } from 'node:stream/consumers';
import {
  EventStream,
  Reply,
  type Next,
  type ReplyOptions,
  type Request,
  type Response,
} from '../../../../index.js';
import { BYTES_TYPE, isRawBody, isStream, replyOfRawBody } from '../../../../replies/raw-body.js';
import { HTML_TYPE, JSON_TYPE, PASS, TEXT_TYPE } from '../../../../replies/reply.js';
import { toJson } from '../../../../replies/to-json.js';
import { isNotice } from '../notices.js';
import { holdOutput } from './hold-output.js';

/** A reply as data. Of its cookies, it has only a notice. */
export interface Answer {
  readonly status: number;
  readonly type: string | undefined;
  readonly headers: NonNullable<ReplyOptions['headers']>;
  readonly base64: string;
}

/** Runs the inside of a middleware. Nothing reaches the client until the middleware returns `reply`. */
export async function answerOf(
  request: Request,
  response: Response,
  next: Next,
): Promise<{ reply: unknown; answer?: Answer }> {
  const before = response.getHeaders();
  const output = holdOutput(response);
  let reply: Reply;
  try {
    const returned = await Promise.race([next(), output.ended]);
    // A handler that writes the response itself is given up on when its client has left.
    if (returned === PASS || (returned === undefined && response.destroyed && !output.isEnded))
      return { reply: returned };
    const isWritten = output.isEnded || returned === response;
    reply = isWritten
      ? new Reply(output.bytes, undefined)
      : await whole(returned, request, response);
  } finally {
    output.release();
  }

  const set = Object.entries(response.getHeaders()).filter(
    ([name, value]) => value !== before[name],
  );
  const headers: Record<string, string | number | readonly string[]> = {};
  for (const [name, value = ''] of [...set, ...Object.entries(reply.headers ?? {})]) {
    const key = name.toLowerCase();
    headers[key] = key === 'set-cookie' ? [value].flat().map(String).filter(isNotice) : value;
  }
  if (reply.type && !reply.headers?.['Content-Type']) delete headers['content-type'];
  const base64 = Buffer.from(reply.body as Uint8Array).toString('base64');
  const status = reply.status ?? response.statusCode;
  return { reply, answer: { status, type: reply.type, headers, base64 } };
}

export function replyOf({ status, type, headers, base64 }: Answer): Reply {
  return new Reply(Buffer.from(base64, 'base64'), type, { status, headers });
}

/** What a handler returned, with its template rendered or its stream read. */
async function whole(returned: unknown, request: Request, response: Response): Promise<Reply> {
  if (returned instanceof EventStream)
    throw new Error('An event stream cannot be kept for a repeat. Take Idempotent off its route.');
  const reply = returned instanceof Reply ? returned : asReply(returned, response);
  const body = typeof reply.body === 'function' ? reply.body(request, response) : reply.body;
  return new Reply(isStream(body) ? await buffer(body) : body, reply.type, reply);
}

function asReply(value: unknown, response: Response): Reply {
  const unlessSet = (type: string): string | undefined =>
    response.hasHeader('Content-Type') ? undefined : type;
  if (typeof value === 'string') return new Reply(value, unlessSet(TEXT_TYPE));
  if (value === undefined) return new Reply('', unlessSet(HTML_TYPE));
  if (typeof value !== 'object' || value === null || !isRawBody(value))
    return new Reply(toJson(value), unlessSet(JSON_TYPE));
  const raw = replyOfRawBody(value);
  return new Reply(raw.body, raw.type ?? unlessSet(BYTES_TYPE), raw);
}
