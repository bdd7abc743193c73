import type { Message } from './message.js';

/** The last step of a mail. Rebind it to deliver through a provider's API. */
export abstract class MailTransport {
  /** Delivers to this one recipient. Throws `PermanentFailure` where another try would not help. */
  abstract deliver(message: Message, recipient: string): Promise<void>;
}
