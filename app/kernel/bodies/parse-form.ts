import qs from 'qs';
import { decodeText } from '../values/decode-text.js';
import { isError } from '../values/is-error.js';
import { malformed, tooDeep, tooManyKeys, type Limits } from './limits.js';

/** Reads a form or a query string. `a[b]=1` nests, and a repeated name or `a[]=1` is a list. */
export function parseForm(
  text: string,
  limits: Limits,
  encoding = 'utf-8',
): Record<string, unknown> {
  try {
    return qs.parse(text, {
      decoder: (piece) => decodePiece(piece, encoding),
      // Objects without a prototype, so that a field may be called `constructor`.
      plainObjects: true,
      allowPrototypes: true,
      depth: limits.depth - 1,
      strictDepth: true,
      parameterLimit: limits.keys,
      arrayLimit: limits.keys,
      throwOnLimitExceeded: true,
    });
  } catch (error) {
    if (!isError(error) || error.name !== 'RangeError') throw error;
    throw error.message.includes('depth') ? tooDeep(limits) : tooManyKeys(limits);
  }
}

/** As in a browser, a `%` that begins no escape is text. Escapes that spell no character are refused. */
function decodePiece(piece: string, encoding: string): string {
  return piece.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    // The padding keeps a short run from being taken for a byte-order mark.
    const text = decodeText(Buffer.from(`2020${escapes.replaceAll('%', '')}`, 'hex'), encoding);
    if (text === undefined)
      throw malformed(`The form has percent-escapes that are not valid ${encoding}.`);
    return text.slice(2);
  });
}
