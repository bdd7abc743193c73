import { injectable } from 'inversify';
import { Job } from '../../jobs/application/job.js';
import { MailTransport } from '../application/mail-transport.js';
import type { Message } from '../application/message.js';

interface Delivery {
  readonly message: Message;
  readonly recipient: string;
}

@injectable()
export class DeliverMail extends Job<Delivery> {
  readonly name = 'mail:deliver';
  /** Nearly six hours in all, which outlasts greylisting and most outages. */
  override readonly attempts = 12;

  constructor(private readonly transport: MailTransport) {
    super();
  }

  run({ message, recipient }: Delivery): Promise<void> {
    return this.transport.deliver(message, recipient);
  }
}
