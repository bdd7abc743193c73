import { injectable } from 'inversify';
import { Job, type JobContext } from '../../jobs/application/job.js';
import { MailTransport } from '../application/mail-transport.js';
import type { Message } from '../application/message.js';
import { StoredMails } from './stored-mails.js';

interface Delivery {
  /** Left out for a large mailing, whose message is in StoredMails. */
  readonly message?: Message;
  readonly recipient: string;
}

@injectable()
export class DeliverMail extends Job<Delivery> {
  readonly name = 'mail:deliver';
  /** Nearly six hours in all, which outlasts greylisting and most outages. */
  override readonly attempts = 12;

  constructor(
    private readonly transport: MailTransport,
    private readonly stored?: StoredMails,
  ) {
    super();
  }

  async run({ message, recipient }: Delivery, context?: JobContext): Promise<void> {
    if (message) return this.transport.deliver(message, recipient);
    if (!this.stored || !context)
      throw new Error('This mail is stored apart from its job. Give DeliverMail its StoredMails.');

    const stored = await this.stored.findByJob(context.id);
    if (stored) await this.transport.deliver(stored, recipient);
    await this.stored.release([context.id]);
  }

  override async discarded(ids: readonly string[]): Promise<void> {
    await this.stored?.release(ids);
  }
}
