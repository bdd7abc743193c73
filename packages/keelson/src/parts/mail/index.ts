export * from './application/index.js';
export * from './http/index.js';

export { CreateStoredMails } from './infrastructure/create-stored-mails.js';
export { DeliverMail } from './infrastructure/deliver-mail.js';
export { FileMailbox } from './infrastructure/file-mailbox.js';
export { MailCheck } from './infrastructure/mail-check.js';
export { mailDestination, mailSender } from './infrastructure/mail-settings.js';
export { MissingTransport } from './infrastructure/missing-transport.js';
export { PublicLinks } from './infrastructure/public-links.js';
export { QueuedMailer } from './infrastructure/queued-mailer.js';
export { oneLine, readContact } from './infrastructure/read-contact.js';
export { readMail } from './infrastructure/read-mail.js';
export { smtpOptions, type SmtpOptions } from './infrastructure/smtp-options.js';
export { SmtpTransport } from './infrastructure/smtp-transport.js';
