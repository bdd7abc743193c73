import { cleanFileName } from '../values/file-name.js';
import { BYTES_TYPE, replyOfRawBody } from './raw-body.js';
import { Reply } from './reply.js';

/** What `download` says about a file. An `Upload` or a stored file has all three. */
export interface DownloadOptions {
  /** What the browser saves it as. It may be a user's text. */
  readonly name: string;
  /** Its media type, by default `application/octet-stream`. */
  readonly type?: string;
  /** Its size, by which a browser shows progress and notices a download that was cut off. */
  readonly bytes?: number;
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(?:; ?charset=[\w-]+)?$/i;
/** A page could load these from the site's own origin, whatever the other headers say. */
const SCRIPT_OR_STYLE = /script|^text\/css/i;

/**
 * A file for the browser to save. Whatever it holds, it cannot run as a page or a script of the site.
 * @example return download(createReadStream(path), { name: 'Büro.pdf', type: 'application/pdf' });
 */
export function download(
  content: NodeJS.ReadableStream | AsyncIterable<Uint8Array | string> | Uint8Array,
  { name, type = BYTES_TYPE, bytes }: DownloadOptions,
): Reply {
  if (typeof content !== 'object' || 'then' in content)
    throw new TypeError('download() takes a stream or bytes, and neither a path nor a promise.');
  const isSafe = MEDIA_TYPE.test(type) && (!SCRIPT_OR_STYLE.test(type) || /postscript/.test(type));
  return new Reply(replyOfRawBody(content).body, isSafe ? type : BYTES_TYPE, {
    headers: {
      'Content-Disposition': dispositionOf(cleanFileName(name)),
      'Content-Security-Policy': "sandbox; default-src 'none'",
      'X-Content-Type-Options': 'nosniff',
      ...(bytes !== undefined && { 'Content-Length': bytes }),
    },
  });
}

/** RFC 6266: the name in UTF-8, after one in ASCII for the clients that read no other. */
function dispositionOf(name: string): string {
  const ascii = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\x20-\x7e]|["%;\\]/gu, '_');
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${ascii}"${ascii === name ? '' : `; filename*=UTF-8''${encoded}`}`;
}
