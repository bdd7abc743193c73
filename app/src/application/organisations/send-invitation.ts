import { injectable } from 'inversify';
import { MailLanguage, t } from 'keelson/mail/application';
import { InvitationRepository } from '../../domain/organisations/invitation-repository.js';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import type { Member } from '../../domain/organisations/member.js';
import { Job } from '../jobs/job.js';
import { Mailer } from '../mail/mailer.js';
import { InvitationPolicy } from './invitation-policy.js';

interface Request {
  readonly id: number;
  readonly inviterId: number;
}

/** Each try makes its own token and sends it at once, so no queue holds one, and its life starts when it is sent. */
@injectable()
export class SendInvitation extends Job<Request> {
  readonly name = 'organisation:invitation';
  override readonly priority = 50;
  override readonly attempts = 12;

  constructor(
    private readonly invitations: InvitationRepository,
    private readonly members: MemberRepository,
    private readonly policy: InvitationPolicy,
    private readonly mailer: Mailer,
    private readonly language: MailLanguage,
  ) {
    super();
  }

  async run({ id, inviterId }: Request): Promise<void> {
    const inviter = await this.members.find(inviterId);
    const issued = inviter && (await this.invitations.issueToken(id, this.policy.expiry()));
    if (!issued) return;
    const to = { address: issued.email };
    const wording = await this.language.writeTo(to, () => this.#wording(inviter, issued.token));
    await this.mailer.send({ to, ...wording }, { immediately: true });
  }

  /** The link comes before the organisation's name, which may itself look like one. */
  #wording({ organisation, user }: Member, token: string): { subject: string; text: string } {
    const { appName, days } = this.policy;
    const values = { appName, days, name: organisation.name, inviter: user.email };
    const paragraphs = [
      t('You have been invited to an organisation at {appName}. Accept here:', values),
      this.policy.urlOf(token),
      t('The invitation is to “{name}”, from {inviter}.', values),
      t(
        'The link works once, for {days, plural, one {# day} other {# days}}. If you do not want to join, ignore this mail.',
        values,
      ),
    ];
    return { subject: t('Join {name} at {appName}', values), text: `${paragraphs.join('\n\n')}\n` };
  }
}
