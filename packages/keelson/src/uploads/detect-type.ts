import { extensionOf } from '../values/file-name.js';
import type { TemporaryFile } from './temporary-file.js';

const UNKNOWN = 'application/octet-stream';
const HEAD_BYTES = 8192;

/** Nothing in plain text says which of these it is, so its name decides. */
const PLAIN_TEXTS = new Map([
  ['txt', 'text/plain'],
  ['csv', 'text/csv'],
  ['tsv', 'text/tab-separated-values'],
  ['md', 'text/markdown'],
  ['json', 'application/json'],
  ['yaml', 'application/yaml'],
  ['yml', 'application/yaml'],
  ['eml', 'message/rfc822'],
]);
/** The older Office formats share one container. */
const COMPOUND_FILES = new Map([
  ['doc', 'application/msword'],
  ['xls', 'application/vnd.ms-excel'],
  ['ppt', 'application/vnd.ms-powerpoint'],
  ['msg', 'application/vnd.ms-outlook'],
]);
/** The formats that file-type knows and that can be text. Its other findings in a text are chance. */
const TEXT_FORMATS = ['rtf', 'ps', 'eps', 'ics', 'vcf', 'vtt'];
/** A browser runs the scripts in these, so `image/*` and `text/*` do not include them. */
const ACTIVE_TYPES = ['image/svg+xml', 'text/html'];

/** A file's media type, by its content. */
export async function detectType(file: TemporaryFile, name: string): Promise<string> {
  if (file.bytes === 0) return UNKNOWN;
  const { fileTypeFromBuffer, fileTypeFromStream } = await import('file-type');
  const head = await file.read(0, HEAD_BYTES);
  // Some programs write a byte-order mark or a blank line first, and readers take that.
  if (/^\s*%PDF-/.test(head.toString('utf8', 0, 32))) return 'application/pdf';
  const text = textOf(head);
  if (text !== undefined) {
    const found = await fileTypeFromBuffer(head).catch(() => undefined);
    if (found && TEXT_FORMATS.includes(found.ext)) return found.mime;
    return markupOf(text) ?? PLAIN_TEXTS.get(extensionOf(name)) ?? 'text/plain';
  }

  const stream = file.stream();
  // A damaged archive makes it throw.
  const found = await fileTypeFromStream(stream).catch(() => undefined);
  stream.destroy();
  const type = found?.mime.split(';')[0] ?? UNKNOWN;
  return (found?.ext === 'cfb' && COMPOUND_FILES.get(extensionOf(name))) || type;
}

/** Whether a list such as `['application/pdf', 'image/*']` admits a type. */
export function isAmong(type: string, allowed: readonly string[]): boolean {
  const isPlain = (each: string): boolean => [...PLAIN_TEXTS.values()].includes(each);
  return allowed.some((each) => {
    if (each.endsWith('/*'))
      return type.startsWith(each.slice(0, -1)) && !ACTIVE_TYPES.includes(type);
    const isEitherUnnamed = each === 'text/plain' || type === 'text/plain';
    return each === type || (isEitherUnnamed && isPlain(each) && isPlain(type));
  });
}

/** The start of a text, with its ASCII intact. Undefined for anything else. */
function textOf(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 2);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(head);
  // oxlint-disable-next-line no-control-regex -- they are what a text lacks
  if (/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(text)) return undefined;
  // Windows-1252 has a stray byte for each accent. Compressed data has little else.
  return text.split('\ufffd').length <= Math.max(4, text.length / 3) ? text : undefined;
}

function markupOf(text: string): string | undefined {
  if (!/^\s*<[a-z!?]/i.test(text)) return undefined;
  const root = /<(?:[\w-]+:)?([a-z][\w-]*)[\s/>]/i.exec(text)?.[1]?.toLowerCase() ?? '';
  if (root === 'svg') return 'image/svg+xml';
  const isHtml = /^(?:html|head|body|script|iframe|meta|title|style|table|div|h1|p|a|img)$/;
  return isHtml.test(root) || /<!doctype html/i.test(text) ? 'text/html' : 'application/xml';
}
