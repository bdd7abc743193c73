import { injectable } from 'inversify';
import { Handler, html, HttpError, Router, type Reply } from '../../../index.js';
import { Mailbox } from '../application/mailbox.js';
import type { Message } from '../application/message.js';
import { listPage, messagePage } from './mailbox-pages.js';

/** No script and no form. Links still open, and the application's own images still load. */
const SANDBOX = [
  'sandbox allow-same-origin allow-popups allow-popups-to-escape-sandbox allow-top-navigation-by-user-activation',
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  'img-src * data:',
].join('; ');

/** The development mailbox. */
@injectable()
export class MailboxController {
  constructor(
    private readonly mailbox: Mailbox,
    private readonly router: Router,
  ) {}

  @Handler()
  async list(): Promise<Reply> {
    const messages = await this.mailbox.messages();
    return html(listPage(messages.toReversed(), this.router.urlFor('mailbox')));
  }

  @Handler()
  async show(messageId: string): Promise<Reply> {
    return html(messagePage(await this.#find(messageId), this.router.urlFor('mailbox')));
  }

  @Handler()
  async body(messageId: string): Promise<Reply> {
    const message = await this.#find(messageId);
    return html(`<!doctype html><base target="_top">${message.html ?? ''}`, {
      headers: { 'content-security-policy': SANDBOX },
    });
  }

  async #find(messageId: string): Promise<Message> {
    const message = (await this.mailbox.messages()).find(({ id }) => id === messageId);
    if (!message) throw new HttpError(404, 'There is no such mail.');
    return message;
  }
}
