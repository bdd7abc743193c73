import { types } from 'node:util';
import { InvalidMail, type Attachment, type Mail } from '../application/mailer.js';
import type { Contact, Message } from '../application/message.js';
import { oneLine, readContact } from './read-contact.js';

/** Checks what the types cannot: a mail's values often come from a request. */
export function readMail(mail: Mail): Omit<Message, 'id' | 'date'> {
  const { to, cc, bcc, from, replyTo, subject, text, html, attachments = [], ...rest } = mail;
  refuseOthers('A mail', rest);
  if (text === undefined && html === undefined)
    throw new InvalidMail('A mail needs "text", "html" or both.');

  const recipients = {
    to: readContacts('to', to),
    cc: readContacts('cc', cc),
    bcc: readContacts('bcc', bcc),
  };
  if (Object.values(recipients).flat().length === 0)
    throw new InvalidMail('A mail needs a recipient in "to".');
  return {
    ...recipients,
    from: from === undefined ? undefined : readContact('from', from),
    replyTo: replyTo === undefined ? undefined : readContact('replyTo', replyTo),
    subject: oneLine(readText('subject', subject)),
    text: text === undefined ? undefined : readText('text', text),
    html: html === undefined ? undefined : readText('html', html),
    attachments: attachments.map(readAttachment),
  };
}

function readContacts(field: string, written: unknown = []): Contact[] {
  return [written].flat().map((each) => readContact(field, each));
}

/** nodemailer would take an object for a file to read, or a URL to fetch. */
function readText(field: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new InvalidMail(`"${field}" must be text.`);
}

function readAttachment({
  filename,
  content,
  contentType,
  ...rest
}: Attachment): Message['attachments'][number] {
  refuseOthers('An attachment', rest);
  if (contentType !== undefined && !/^[\w.+-]+\/[ -~]+$/.test(contentType))
    throw new InvalidMail('"contentType" must be a type such as application/pdf.');
  const bytes = types.isUint8Array(content)
    ? Buffer.from(content)
    : Buffer.from(readText('content', content));
  return {
    filename: oneLine(readText('filename', filename)),
    base64: bytes.toString('base64'),
    contentType,
  };
}

function refuseOthers(what: string, rest: object): void {
  const [unknown] = Object.keys(rest);
  if (unknown)
    throw new InvalidMail(`${what} has no field "${unknown}", and would go out without it.`);
}
