import type { Message } from './message.js';

/** What was delivered in development or in a test, where no mail server is set. */
export abstract class Mailbox {
  /** Oldest first. */
  abstract messages(): Promise<Message[]>;
}
