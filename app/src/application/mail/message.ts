export type { Contact, Message } from 'keelson/mail/application';
