export { MailTemplates } from 'keelson/mail/application';
