export {
  InvalidMail,
  Mailer,
  type Address,
  type Attachment,
  type Mail,
  type SendOptions,
} from 'keelson/mail/application';
