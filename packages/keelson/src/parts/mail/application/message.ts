export interface Contact {
  readonly name: string;
  readonly address: string;
}

/** A mail once it has been checked: plain data, which the queue can hold. */
export interface Message {
  /** The same for each recipient and each try. */
  readonly id: string;
  /** When it was queued, in ISO form. */
  readonly date: string;
  readonly from?: Contact;
  readonly replyTo?: Contact;
  readonly to: readonly Contact[];
  readonly cc: readonly Contact[];
  readonly bcc: readonly Contact[];
  readonly subject: string;
  readonly text?: string;
  readonly html?: string;
  readonly attachments: readonly {
    readonly filename: string;
    readonly base64: string;
    readonly contentType?: string;
  }[];
}
