import { unescape } from 'node:querystring';
import { StartupError } from '../../../index.js';

export interface SmtpOptions {
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
  readonly requireTLS: boolean;
  readonly ignoreTLS: boolean;
  readonly name?: string;
  readonly auth?: { readonly user: string; readonly pass: string };
  readonly tls: { readonly rejectUnauthorized?: false; readonly servername?: string };
}

const SWITCHES = ['secure', 'requireTLS', 'ignoreTLS', 'tls.rejectUnauthorized'];
const OPTIONS = [...SWITCHES, 'name', 'tls.servername'];

/** Reads `mail.url`. Given the URL itself, nodemailer would let its query turn off TLS, or log each mail. */
export function smtpOptions(written: string): SmtpOptions {
  const url = parse(written.trim());
  const query = url.searchParams;
  for (const [key, value] of query) {
    if (!OPTIONS.includes(key)) throw refusal(`takes only the options ${OPTIONS.join(', ')}`);
    if (SWITCHES.includes(key) && !/^(?:true|false)$/.test(value))
      throw refusal(`needs true or false for ${key}`);
  }

  const secure = url.protocol === 'smtps:' || url.port === '465' || query.get('secure') === 'true';
  const ignoreTLS = query.get('ignoreTLS') === 'true';
  const hasLogin = url.username !== '' || url.password !== '';
  if (hasLogin && !secure && (ignoreTLS || query.get('requireTLS') === 'false'))
    throw refusal(
      'has a password, which never travels without TLS. Take out the password, or the option',
    );
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    ignoreTLS,
    requireTLS: hasLogin || query.get('requireTLS') === 'true',
    name: query.get('name') ?? undefined,
    auth: hasLogin ? { user: unescape(url.username), pass: unescape(url.password) } : undefined,
    tls: {
      ...(query.get('tls.rejectUnauthorized') === 'false' && { rejectUnauthorized: false }),
      ...(query.has('tls.servername') && { servername: query.get('tls.servername') ?? '' }),
    },
  };
}

function parse(written: string): URL {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  // A path or a fragment is the rest of a password with an unescaped / or #.
  if (
    url &&
    /^smtps?:$/.test(url.protocol) &&
    url.hostname &&
    url.pathname.length <= 1 &&
    !url.hash
  )
    return url;
  throw refusal(
    'must be smtp://USER:PASSWORD@HOST:PORT or smtps://…. In the password, escape special characters, as %23 for #',
  );
}

/** It never quotes the URL, which holds a password. */
function refusal(reason: string): StartupError {
  return new StartupError(`The setting "mail.url" (MAIL_URL) ${reason}.`);
}
