import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { injectable } from 'inversify';
import { Config, projectPath } from '../../../index.js';
import { MailTransport } from '../application/mail-transport.js';
import type { Mailbox } from '../application/mailbox.js';
import type { Contact, Message } from '../application/message.js';
import { mailSender } from './mail-settings.js';

/** Keeps each mail as a file, and sends none. */
@injectable()
export class FileMailbox extends MailTransport implements Mailbox {
  readonly #folder: string;
  readonly #sender: Contact;

  constructor(config: Config) {
    super();
    this.#folder = join(config.scratchDirectory ?? projectPath('data'), 'mail');
    this.#sender = mailSender(config);
  }

  /** One copy stands for all recipients. */
  async deliver(message: Message): Promise<void> {
    const file = join(this.#folder, `${message.id}.json`);
    if (existsSync(file)) return;
    await mkdir(this.#folder, { recursive: true });
    const draft = join(this.#folder, `${randomUUID()}.draft`);
    const kept = {
      ...message,
      from: message.from ?? this.#sender,
      keptAt: performance.timeOrigin + performance.now(),
    };
    await writeFile(draft, JSON.stringify(kept, undefined, 2), { mode: 0o600 });
    await rename(draft, file);
  }

  async messages(): Promise<Message[]> {
    await mkdir(this.#folder, { recursive: true });
    const kept: (Message & { keptAt: number })[] = [];
    for (const file of await readdir(this.#folder))
      if (/^[\da-f-]{36}\.json$/.test(file))
        kept.push(JSON.parse(await readFile(join(this.#folder, file), 'utf8')));
    // A test's clock may stand still, so the dates alone give no order.
    return kept
      .sort((a, b) => a.date.localeCompare(b.date) || a.keptAt - b.keptAt)
      .map(({ keptAt, ...message }) => message);
  }
}
