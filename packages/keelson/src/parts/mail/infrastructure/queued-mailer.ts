import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inject, injectable, optional } from 'inversify';
import { Config } from '../../../index.js';
import { Transactions } from '../../database/application/transactions.js';
import { JobClock } from '../../jobs/application/job-clock.js';
import { Jobs } from '../../jobs/application/jobs.js';
import { encodePayload } from '../../jobs/infrastructure/payload.js';
import { MailTransport } from '../application/mail-transport.js';
import { InvalidMail, Mailer, type Mail, type SendOptions } from '../application/mailer.js';
import type { Message } from '../application/message.js';
import { DeliverMail } from './deliver-mail.js';
import { readMail } from './read-mail.js';
import { StoredMails } from './stored-mails.js';

/** A mail whose further copies would take more than this is stored once, apart from its jobs. */
const COPIES_BYTES = 65_536;
const JOBS_PER_TURN = 50;

@injectable()
export class QueuedMailer extends Mailer {
  constructor(
    private readonly jobs: Jobs,
    private readonly transactions: Transactions,
    private readonly clock: JobClock,
    private readonly config?: Config,
    private readonly stored?: StoredMails,
    @inject(MailTransport) @optional() private readonly transport?: MailTransport,
  ) {
    super();
  }

  async send(mail: Mail, { priority, immediately, ...rest }: SendOptions = {}): Promise<void> {
    const [unknown] = Object.keys(rest);
    if (unknown)
      throw new InvalidMail(
        `There is no option "${unknown}". The options are priority and immediately.`,
      );
    const message = { ...readMail(mail), id: randomUUID(), date: this.clock.now().toISOString() };
    const addresses = [...message.to, ...message.cc, ...message.bcc].map(({ address }) => address);
    const recipients = [...new Map(addresses.map((each) => [each.toLowerCase(), each])).values()];

    if (immediately && this.transport)
      for (const recipient of recipients) await this.transport.deliver(message, recipient);
    else await this.transactions.run(() => this.#enqueue(message, recipients, priority));
  }

  /** A job for each, so that one recipient's refusal neither goes unseen nor sends the others a second copy. */
  async #enqueue(message: Message, recipients: string[], priority?: number): Promise<void> {
    const limit = this.config?.get('jobs.payloadBytes') ?? Infinity;
    const json = encodePayload(DeliverMail.name, message, limit) ?? '';
    const stored = json.length * (recipients.length - 1) > COPIES_BYTES ? this.stored : undefined;

    const ids: string[] = [];
    for (const recipient of recipients) {
      const delivery = stored ? { recipient } : { message, recipient };
      ids.push(await this.jobs.enqueue(DeliverMail, delivery, { priority }));
      // SQLite answers at once, so without this no other request would be served meanwhile.
      if (ids.length % JOBS_PER_TURN === 0) await nextTurn();
    }
    await stored?.add(message.id, json, ids);
  }
}
