import { randomUUID } from 'node:crypto';
import { injectable } from 'inversify';
import { Transactions } from '../../database/application/transactions.js';
import { JobClock } from '../../jobs/application/job-clock.js';
import { Jobs } from '../../jobs/application/jobs.js';
import { Mailer, type Mail } from '../application/mailer.js';
import { DeliverMail } from './deliver-mail.js';
import { readMail } from './read-mail.js';

@injectable()
export class QueuedMailer extends Mailer {
  constructor(
    private readonly jobs: Jobs,
    private readonly transactions: Transactions,
    private readonly clock: JobClock,
  ) {
    super();
  }

  async send(mail: Mail): Promise<void> {
    const message = { ...readMail(mail), id: randomUUID(), date: this.clock.now().toISOString() };
    const addresses = [...message.to, ...message.cc, ...message.bcc].map(({ address }) => address);
    const recipients = new Map(addresses.map((address) => [address.toLowerCase(), address]));

    // A job for each, so that one recipient's refusal neither goes unseen nor sends the others a second copy.
    await this.transactions.run(async () => {
      for (const recipient of recipients.values())
        await this.jobs.enqueue(DeliverMail, { message, recipient });
    });
  }
}
