import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { parse as parseContentType } from 'content-type';
import type { Request } from 'express';
import { HttpError } from '../errors/http-error.js';
import { exchangeOf } from '../exchange/exchange.js';
import { decodeText } from '../values/decode-text.js';
import { isError } from '../values/is-error.js';
import { collectBody } from './collect-body.js';
import { malformed, tooLarge, type Limits } from './limits.js';
import { lingerForBody } from './linger.js';
import { parseForm } from './parse-form.js';
import { parseJson } from './parse-json.js';
import { refuseBody } from './refused-body.js';

interface Media {
  readonly kind: 'json' | 'form' | 'unread';
  readonly charset: string;
}

const PLAIN_JSON: Media = { kind: 'json', charset: 'utf-8' };
const DECOMPRESSORS = new Map([
  ['gzip', promisify(unzip)],
  ['deflate', promisify(unzip)],
  ['br', promisify(brotliDecompress)],
]);

/**
 * Reads a JSON or form body into `request.body` and `request.rawBody`, then calls `done`.
 * A refusal is not thrown but kept on the exchange, since middleware may still read the body itself.
 */
export function readBody(request: Request, limits: Limits, done: () => void): void {
  const { headers } = request;
  const length = headers['content-length'];
  if (length === undefined ? headers['transfer-encoding'] === undefined : length === '0')
    return done();

  const exchange = exchangeOf(request);
  const media = mediaOf(headers['content-type']);
  // A `before` hook may have taken the body for itself.
  exchange.bodyKind = request.readableDidRead ? 'unread' : media.kind;
  if (exchange.bodyKind === 'unread') {
    lingerForBody(request);
    return done();
  }

  const refuse = (error: unknown): void => {
    lingerForBody(request);
    refuseBody(request, error);
    done();
  };
  const accept = (bytes: Buffer): void => {
    try {
      request.rawBody = bytes;
      request.body = parse(bytes, media, limits);
    } catch (error) {
      refuseBody(request, error);
    }
    done();
  };
  if (Number(length) > limits.bodyBytes) return refuse(tooLarge(limits));

  const coding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  const decompressFirst = (bytes: Buffer): void =>
    void decompress(bytes, coding, limits).then(accept, refuse);
  collectBody(request, limits, coding === 'identity' ? accept : decompressFirst, refuse);
}

function mediaOf(header = ''): Media {
  if (header === 'application/json') return PLAIN_JSON;
  const { type, parameters } = parseContentType(header);
  const charset = parameters.charset?.toLowerCase().replace('utf8', 'utf-8') || 'utf-8';
  if (type === 'application/json' || type.endsWith('+json')) return { kind: 'json', charset };
  return { kind: type === 'application/x-www-form-urlencoded' ? 'form' : 'unread', charset };
}

async function decompress(bytes: Buffer, coding: string, limits: Limits): Promise<Buffer> {
  const decompressor = DECOMPRESSORS.get(coding);
  if (!decompressor) throw new HttpError(415, 'The Content-Encoding must be gzip, deflate or br.');
  try {
    return await decompressor(bytes, { maxOutputLength: limits.bodyBytes });
  } catch (error) {
    throw isError(error) && error.code === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge(limits)
      : malformed(`The body is not valid ${coding}.`);
  }
}

function parse(bytes: Buffer, { kind, charset }: Media, limits: Limits): unknown {
  let text: string | undefined;
  try {
    text = decodeText(bytes, charset);
  } catch {
    throw new HttpError(415, 'The charset of the body is unknown. Send UTF-8.');
  }
  if (text === undefined)
    throw malformed(
      `The body is not valid ${charset}. Send UTF-8, or name the charset in Content-Type.`,
    );
  if (kind === 'json') return parseJson(text, limits);
  const [form, encoding] = charset.startsWith('utf')
    ? [text, 'utf-8']
    : [bytes.toString('latin1'), charset];
  // A form read from a file ends in a line break that is no part of its last value.
  return parseForm(form.replace(/\r?\n$/, ''), limits, encoding);
}
