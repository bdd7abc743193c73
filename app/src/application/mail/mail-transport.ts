export { MailTransport } from 'keelson/mail/application';
