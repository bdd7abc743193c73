import { isUtf8 } from 'node:buffer';
import { isError } from './is-error.js';

/**
 * Decodes bytes as text, or gives `undefined` if they are not valid. A byte-order mark overrides
 * the encoding and is dropped. An unknown encoding throws a RangeError.
 */
export function decodeText(bytes: Buffer, encoding = 'utf-8'): string | undefined {
  const actual = detectEncoding(bytes) ?? encoding;
  if (actual === 'utf-8') {
    if (!isUtf8(bytes)) return undefined;
    const text = bytes.toString();
    return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  }

  try {
    return decodeStrictly(bytes, actual);
  } catch (error) {
    if (isError(error) && error.name === 'RangeError') throw error;
    return undefined;
  }
}

/** Decodes in exactly this encoding, or throws. */
export function decodeStrictly(bytes: Buffer, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Streaming avoids a shortcut in Node 20 that reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function detectEncoding(bytes: Buffer): string | undefined {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  // UTF-16 without a mark gives itself away by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}
