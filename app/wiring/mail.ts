import type { Container } from 'inversify';
import {
  CustomRulesAggregator,
  FlexibleSignatureRule,
  StartupCheck,
  type Config,
  type Router,
} from '#kernel';
import {
  CreateStoredMails,
  DeliverMail,
  FileMailbox,
  Mailbox,
  MailboxController,
  MailCheck,
  mailDestination,
  MissingTransport,
  PublicLinks,
  QueuedMailer,
  SmtpTransport,
} from 'keelson/mail';
import { Job } from '../src/application/jobs/job.js';
import { Links } from '../src/application/mail/links.js';
import { MailTransport } from '../src/application/mail/mail-transport.js';
import { Mailer } from '../src/application/mail/mailer.js';
import { Migration } from '../src/infrastructure/database/migration.js';

const TRANSPORTS = { smtp: SmtpTransport, mailbox: FileMailbox, nowhere: MissingTransport };

export function bindMail(container: Container, config: Config): void {
  container.bind(Mailer).to(QueuedMailer);
  container.bind(MailTransport).to(TRANSPORTS[mailDestination(config)]);
  container.bind(Mailbox).to(FileMailbox);
  container.bind(Links).to(PublicLinks);
  container.bind(Job).to(DeliverMail);
  container.bind(Migration).to(CreateStoredMails);
  container.bind(StartupCheck).to(MailCheck);
}

export function mailboxRoutes(router: Router, config: Config): void {
  if (mailDestination(config) !== 'mailbox') return;
  router
    .group('/dev/mail', (group) => {
      group.get('', [MailboxController, 'list']).name('mailbox');
      group.get('/{messageId}', [MailboxController, 'show']);
      group.get('/{messageId}/html', [MailboxController, 'body']);
    })
    .strategy(new CustomRulesAggregator([FlexibleSignatureRule]))
    .describe({ hidden: true });
}
