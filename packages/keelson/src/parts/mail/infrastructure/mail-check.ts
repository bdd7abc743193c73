import { injectable } from 'inversify';
import { Logger, PublicAddress, StartupCheck } from '../../../index.js';
import { MailTransport } from '../application/mail-transport.js';
import { MissingTransport } from './missing-transport.js';

/** Says at the start what would otherwise show with the first mail. */
@injectable()
export class MailCheck extends StartupCheck {
  constructor(
    private readonly transport: MailTransport,
    private readonly address: PublicAddress,
    private readonly logger: Logger,
  ) {
    super();
  }

  check(): void {
    const { transport, address, logger } = this;
    // It throws if app.url is malformed.
    if (address.isKnown) address.resolve('/');

    if (transport instanceof MissingTransport)
      logger.warn('No mail can be delivered until "mail.url" (MAIL_URL) is set.');
    else if (!address.isKnown)
      logger.warn('No mail can hold a link to this application until "app.url" (APP_URL) is set.');
  }
}
