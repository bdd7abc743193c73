export { t } from '../../../exchange/translate.js';
export { Links } from './links.js';
export { MailLanguage } from './mail-language.js';
export { MailTransport } from './mail-transport.js';
export { Mailbox } from './mailbox.js';
export {
  InvalidMail,
  Mailer,
  type Address,
  type Attachment,
  type Mail,
  type SendOptions,
} from './mailer.js';
export type { Contact, Message } from './message.js';
export { MailTemplates } from './templates/mail-templates.js';
