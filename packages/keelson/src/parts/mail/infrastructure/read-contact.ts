import { InvalidMail } from '../application/mailer.js';
import type { Contact } from '../application/message.js';

const ATOM = String.raw`[\p{L}\p{M}\p{N}!#$%&'*+/=?^_\x60{|}~-]+`;
const LABEL = String.raw`[\p{L}\p{M}\p{N}_-]+`;
const ADDRESS = new RegExp(String.raw`^${ATOM}(?:\.${ATOM})*@${LABEL}(?:\.${LABEL})*$`, 'u');
/** An @ in a bare name is most likely the first address of a list. */
const NAMED = /^(?:"((?:[^"\\]|\\.)*)"\s*|([^<>@]*))<([^<>]*)>$/;

/** Reads exactly one address. nodemailer would take a comma or a line break for the start of another. */
export function readContact(field: string, written: unknown): Contact {
  const { name = '', address } =
    typeof written === 'string'
      ? split(written.trim())
      : (Object(written) as Record<string, unknown>);
  const bare = typeof address === 'string' ? address.trim() : '';
  if (bare.length <= 254 && ADDRESS.test(bare) && typeof name === 'string')
    return { name: oneLine(name), address: bare };
  throw new InvalidMail(
    `"${field}" must be one email address, and ${JSON.stringify(written)?.slice(0, 100)} is not. Give several as a list, and a name as { name, address }.`,
  );
}

/** Text for a header, which a line break would end. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

function split(text: string): Contact {
  const [, quoted, bare = '', address = text] = NAMED.exec(text) ?? [];
  return { name: quoted?.replace(/\\(.)/g, '$1') ?? bare, address };
}
