export {
  InvalidMail,
  Mailer,
  type Address,
  type Attachment,
  type Mail,
} from 'keelson/mail/application';
