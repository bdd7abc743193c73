import qs from 'qs';
import { decodeStrictly } from '../values/decode-text.js';
import { closeGaps } from '../values/indexed-lists.js';
import { isError } from '../values/is-error.js';
import { malformed, tooDeep, tooManyKeys, type Limits } from './limits.js';

/**
 * Reads a form or a query string. `a[b]=1` nests, and a repeated name or `a[]=1` is a list.
 * For another encoding than UTF-8, `text` has one character for each byte.
 */
export function parseForm(
  text: string,
  limits: Limits,
  encoding = 'utf-8',
): Record<string, unknown> {
  if (text.split('&', limits.keys + 1).length > limits.keys) throw tooManyKeys(limits);
  try {
    const data = qs.parse(text, {
      decoder: (piece) => decodePiece(piece, encoding),
      // Objects without a prototype, so that a field may be called `constructor`.
      plainObjects: true,
      allowPrototypes: true,
      depth: limits.depth - 1,
      strictDepth: true,
      parameterLimit: limits.keys,
      // A larger number in brackets makes a map, which costs no more than its keys.
      arrayLimit: limits.keys,
      allowSparse: true,
    });
    return closeGaps(data) as Record<string, unknown>;
  } catch (error) {
    if (!isError(error) || error.name !== 'RangeError') throw error;
    throw tooDeep(limits);
  }
}

/** As in a browser, a `%` that begins no escape is text. Escapes that spell no character are refused. */
function decodePiece(piece: string, encoding: string): string {
  const text = piece.replaceAll('+', ' ');
  try {
    if (encoding === 'utf-8') return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25'));
    const bytes = text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    return decodeStrictly(Buffer.from(bytes, 'latin1'), encoding);
  } catch {
    throw malformed(`The form has percent-escapes that are not valid ${encoding}.`);
  }
}
