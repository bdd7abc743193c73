export { Links } from 'keelson/mail/application';
