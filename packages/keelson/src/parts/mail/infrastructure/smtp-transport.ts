import { domainToASCII } from 'node:url';
import { injectable } from 'inversify';
import { Config } from '../../../index.js';
import { MailTransport } from '../application/mail-transport.js';
import type { Contact, Message } from '../application/message.js';
import { mailSender } from './mail-settings.js';
import { smtpFailure } from './smtp-failure.js';
import { smtpOptions, type SmtpOptions } from './smtp-options.js';
import { sendOverSmtp } from './smtp-session.js';

@injectable()
export class SmtpTransport extends MailTransport {
  readonly #options: SmtpOptions;
  readonly #sender: Contact;
  readonly #milliseconds: number;

  constructor(config: Config) {
    super();
    this.#options = smtpOptions(config.get('mail.url'));
    this.#sender = mailSender(config);
    this.#milliseconds = Math.ceil(config.get('mail.timeoutSeconds') * 1000);
  }

  async deliver(message: Message, recipient: string): Promise<void> {
    const { default: MailComposer } = await import('nodemailer/lib/mail-composer');
    const {
      id,
      date,
      from = this.#sender,
      replyTo,
      to,
      cc,
      subject,
      text,
      html,
      attachments,
    } = message;
    const composed = new MailComposer({
      envelope: { from: from.address, to: recipient },
      disableFileAccess: true,
      disableUrlAccess: true,
      // By this, a reader's program knows a second copy for the same mail.
      messageId: `<${id}@${domainToASCII(from.address.split('@')[1] ?? '')}>`,
      date: new Date(date),
      from: literalContact(from),
      replyTo: replyTo && literalContact(replyTo),
      to: to.map(literalContact),
      cc: cc.map(literalContact),
      subject: literal(subject),
      text,
      html,
      attachments: attachments.map(({ base64, ...rest }) => ({
        ...rest,
        content: Buffer.from(base64, 'base64'),
      })),
    }).compile();
    const envelope = composed.getEnvelope();
    await sendOverSmtp(
      this.#options,
      this.#milliseconds,
      envelope,
      composed.createReadStream(),
    ).catch((cause: Error) => Promise.reject(smtpFailure(recipient, cause)));
  }
}

/** A reader's program decodes what looks like `=?UTF-8?B?…?=`, so such text is encoded once more. */
function literal(text: string): string {
  if (!text.includes('=?')) return text;
  const pieces = text.match(/.{1,10}/gsu) ?? [];
  return pieces.map((piece) => `=?UTF-8?B?${Buffer.from(piece).toString('base64')}?=`).join(' ');
}

function literalContact({ name, address }: Contact): Contact {
  return { name: literal(name), address };
}
