export { MailboxController } from './mailbox-controller.js';
export { listPage, messagePage } from './mailbox-pages.js';
