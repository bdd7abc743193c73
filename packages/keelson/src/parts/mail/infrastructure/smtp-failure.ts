import { PermanentFailure } from '../../jobs/application/permanent-failure.js';

interface SmtpError extends Error {
  readonly responseCode?: number;
  readonly response?: string;
  /** The step that was refused. */
  readonly command?: string;
}

/** Commands out of order, and a login or TLS that is missing or wrong. */
const ABOUT_THE_SESSION = [503, 530, 534, 535, 538];
/** Servers say this of a recipient, with 550 or 554, when it is the sender who is not logged in. */
const NOT_LOGGED_IN =
  /\brelay(?:ing)?\b.*\b(?:denied|not (?:permitted|allowed))|unable to relay|authenticat\w+ (?:is )?required/i;
const TOO_LARGE = 552;

/**
 * A mail fails for good only if the server refuses this recipient or this content with a 5xx. A
 * refusal of the login or the sender would meet every mail, and ends when someone fixes the setting.
 */
export function smtpFailure(recipient: string, cause: SmtpError): Error {
  const { responseCode: code = 0, response = '', command = '' } = cause;
  const message = `The mail to ${recipient} was not delivered: ${cause.message}`;
  if (code < 500) return new Error(message, { cause });

  const isAboutMail =
    (['RCPT TO', 'DATA'].includes(command) || code === TOO_LARGE) &&
    !ABOUT_THE_SESSION.includes(code) &&
    !NOT_LOGGED_IN.test(response);
  return isAboutMail
    ? new PermanentFailure(message, { cause })
    : new Error(`${message}. Check "mail.url" (MAIL_URL) and "mail.from" (MAIL_FROM).`, { cause });
}
