/** One mailbox: `ada@example.com`, `Ada <ada@example.com>`, or its two parts, which may hold any name. */
export type Address = string | { readonly name?: string; readonly address: string };

/** A file that is sent with a mail. */
export interface Attachment {
  readonly filename: string;
  readonly content: string | Uint8Array;
  /** By default, guessed from the name. */
  readonly contentType?: string;
}

/** A mail to send. It needs `text`, `html` or both. */
export interface Mail {
  readonly to: Address | readonly Address[];
  readonly cc?: Address | readonly Address[];
  readonly bcc?: Address | readonly Address[];
  readonly replyTo?: Address;
  /** By default, `mail.from`. */
  readonly from?: Address;
  readonly subject: string;
  readonly text?: string;
  readonly html?: string;
  readonly attachments?: readonly Attachment[];
}

/** When a mail goes out. By default, after those that were queued before it. */
export interface SendOptions {
  /** That of its jobs. A negative one lets other mail pass a large mailing. */
  readonly priority?: number;
  /** Delivers without the queue, and throws if that fails. For a job that writes its mail anew in each try. */
  readonly immediately?: boolean;
}

/** A mail that cannot be sent as it is written. */
export class InvalidMail extends Error {
  override readonly name = 'InvalidMail';
}

/** Sends mail, without waiting for a mail server. */
export abstract class Mailer {
  /** Queues a mail, in the caller's transaction if there is one. A worker delivers it. */
  abstract send(mail: Mail, options?: SendOptions): Promise<void>;
}
