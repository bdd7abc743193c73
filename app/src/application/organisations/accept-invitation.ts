import { injectable } from 'inversify';
import { DomainEvents } from 'keelson/database/application';
import { Organisations } from 'keelson/organisations/application';
import { Logger } from '#kernel';
import { PasswordsDisabled } from '../../domain/accounts/account-errors.js';
import { checkNewPassword, NO_PASSWORD } from '../../domain/accounts/credentials.js';
import { PasswordHasher } from '../../domain/accounts/password-hasher.js';
import { InvalidLink } from '../../domain/accounts/recovery/account-links.js';
import { UserDirectory } from '../../domain/accounts/user-directory.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { InvitationRepository } from '../../domain/organisations/invitation-repository.js';
import type { Invitation } from '../../domain/organisations/invitation.js';
import { MemberRepository } from '../../domain/organisations/member-repository.js';
import { SignInRequired, WrongInvitee } from '../../domain/organisations/organisation-errors.js';
import { OrganisationRepository } from '../../domain/organisations/organisation-repository.js';
import type { Organisation } from '../../domain/organisations/organisation.js';
import { CreateUser } from '../accounts/create-user.js';
import { CurrentCredentials } from '../accounts/current-credentials.js';
import { PasswordPolicy } from '../accounts/password-policy.js';
import { Transactions } from '../database/transactions.js';
import { memberEvent } from './member-event.js';

export interface OpenInvitation extends Invitation {
  readonly organisation: Organisation;
  /** The user who has the invited email, if there is one. */
  readonly inviteeId: number | undefined;
}

/** Makes the holder of a link a member, and verifies their email. It creates the account also where registration is closed. */
@injectable()
export class AcceptInvitation {
  constructor(
    private readonly invitations: InvitationRepository,
    private readonly members: MemberRepository,
    private readonly repository: OrganisationRepository,
    private readonly organisations: Organisations,
    private readonly users: UserRepository,
    private readonly directory: UserDirectory,
    private readonly createUser: CreateUser,
    private readonly hasher: PasswordHasher,
    private readonly passwords: PasswordPolicy,
    private readonly credentials: CurrentCredentials,
    private readonly transactions: Transactions,
    private readonly events: DomainEvents,
    private readonly logger: Logger,
  ) {}

  /** Changes nothing. Throws InvalidLink. */
  async preview(token: string): Promise<OpenInvitation> {
    const invitation = await this.invitations.findByToken(token);
    const organisation = invitation && (await this.repository.find(invitation.organisationId));
    if (!organisation) throw new InvalidLink();
    const found = await this.users.findByEmail(invitation.email);
    return { ...invitation, organisation, inviteeId: found?.user.id };
  }

  /** `caller` is whoever is signed in. The password is only that of a new account. */
  async execute(
    token: string,
    caller?: User,
    password?: string,
  ): Promise<{ user: User; organisation: Organisation }> {
    const invitation = await this.preview(token);
    if (caller && caller.id !== invitation.inviteeId) throw new WrongInvitee();
    if (!caller && invitation.inviteeId) throw new SignInRequired();

    const user = await (caller
      ? this.#joinAs(caller, token, invitation)
      : this.#joinAsNewUser(password, token, invitation));
    return { user, organisation: invitation.organisation };
  }

  #joinAs(caller: User, token: string, invitation: Invitation): Promise<User> {
    return this.credentials.require(caller, async (user) => {
      if (user.email !== caller.email) throw new WrongInvitee();
      return this.#join(token, invitation, async () => user);
    });
  }

  async #joinAsNewUser(
    password: string | undefined,
    token: string,
    invitation: Invitation,
  ): Promise<User> {
    const hash = await this.#hashOf(password ?? '');
    return this.transactions.run(() =>
      this.#join(token, invitation, () => this.createUser.withHash(invitation.email, hash)),
    );
  }

  /** Where passwords are off, the account gets none, and its owner comes in by the verified email. */
  async #hashOf(password: string): Promise<string> {
    if (!this.passwords.isEnabled && password) throw new PasswordsDisabled();
    if (!this.passwords.isEnabled) return NO_PASSWORD;
    checkNewPassword(password, this.passwords.minLength);
    return this.hasher.hash(password);
  }

  #join(
    token: string,
    { organisationId, role }: Invitation,
    userOf: () => Promise<User>,
  ): Promise<User> {
    return this.organisations.within(organisationId, async () => {
      if (!(await this.invitations.useToken(token))) throw new InvalidLink();
      const user = await userOf();
      await this.members.add(user.id, role);
      await this.events.publish({ ...memberEvent(user, null, role), userId: user.id });
      await this.directory.setVerified(user, true);
      this.logger.info('Accepted an invitation', { userId: user.id, role });
      return user;
    });
  }
}
