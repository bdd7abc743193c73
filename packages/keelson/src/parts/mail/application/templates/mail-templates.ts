import type { Mail } from '../mailer.js';

/** Makes a mail's text and HTML from Twig templates. */
export abstract class MailTemplates {
  /** Renders `templates/mail/NAME.txt.twig` and `NAME.html.twig`. One of the two may be missing. */
  abstract render(name: string, data?: object): Pick<Mail, 'text' | 'html'>;
}
