import { injectable } from 'inversify';
import { PermanentFailure } from '../../jobs/application/permanent-failure.js';
import { MailTransport } from '../application/mail-transport.js';

/** Production without a mail server. Each mail stays as a failed job, so none is lost. */
@injectable()
export class MissingTransport extends MailTransport {
  deliver(): Promise<void> {
    return Promise.reject(
      new PermanentFailure(
        'No mail server is set. Set "mail.url" (MAIL_URL), then run "jobs:retry --all".',
      ),
    );
  }
}
