import { isUtf8 } from 'node:buffer';
import type { Upload } from '../../../../index.js';
import { decodeStrictly, decodeText } from '../../../../values/decode-text.js';
import { phrase } from '../../../../values/phrases.js';
import { unreadable } from './csv-errors.js';

const OTHER_FORMATS = /^application\/(?:pdf|zip|gzip|rtf|x-cfb|msword|vnd\.)|^text\/html/;
/**
 * What other encodings look like as Windows-1252: a byte that it lacks, UTF-8 beside a stray byte,
 * letters of DOS, an old Mac or Central Europe inside a word, and a word in another alphabet.
 */
const NOT_WINDOWS_1252 =
  /[\x81\x8d\x8f\x90\x9d]|Ã[\xa0-\xbfŸœ–„]|â€|â‚¬|[A-Za-z][„”‚ŠŸŽ³¹¿ì][a-z]|øí|[À-ÿ]{5}/;

/** A file's text as UTF-8, without a byte-order mark. `charset` is what its sender said. */
export async function decodeCsv(file: Upload, charset = 'utf-8'): Promise<Buffer> {
  if (OTHER_FORMATS.test(file.type))
    throw unreadable(
      1,
      'not_csv',
      phrase('This is no CSV file. In Excel, choose Save As and then "CSV UTF-8".'),
    );
  const bytes = await file.buffer();
  const isUtf16 = /^(?:fffe|feff|00|..00)/.test(bytes.toString('hex', 0, 2));
  const text = isUtf8(bytes) && !isUtf16 ? bytes : Buffer.from(textOf(bytes, charset, isUtf16));

  let start = 0;
  while (text.toString('hex', start, start + 3) === 'efbbbf') start += 3;
  // DOS ends a file with Ctrl-Z.
  return text.subarray(start, text.at(-1) === 0x1a ? -1 : undefined);
}

function textOf(bytes: Buffer, charset: string, isUtf16: boolean): string {
  let declared: string | undefined;
  try {
    declared = decodeText(bytes, charset);
  } catch {
    // A charset that nobody knows is as good as none.
  }
  if (declared !== undefined && !declared.includes('\0')) return declared;

  const text = isUtf16 ? '\x81' : decodeStrictly(bytes, 'windows-1252');
  const isDamaged = text.startsWith('ï»¿');
  const at = isDamaged ? bytes.toString().indexOf('\ufffd') : text.search(NOT_WINDOWS_1252);
  if (at === -1) return text;
  const before = (isDamaged ? bytes.toString() : text).slice(0, at);
  throw unreadable(
    (before.match(/\r\n?|\n/g)?.length ?? 0) + 1,
    'unknown_encoding',
    phrase(
      'The file is neither UTF-8, UTF-16 nor Windows-1252 throughout. Save it as "CSV UTF-8".',
    ),
  );
}
