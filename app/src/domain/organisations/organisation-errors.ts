/** One answer for an organisation that does not exist and for one of other people's. */
export class OrganisationNotFound extends Error {
  constructor() {
    super('There is no such organisation, or you are not a member of it.');
  }
}

export class MemberNotFound extends Error {
  constructor() {
    super('This user is not a member of the organisation.');
  }
}

export class InvitationNotFound extends Error {
  constructor() {
    super('This invitation has been accepted or withdrawn.');
  }
}

export class RoleTooLow extends Error {
  constructor() {
    super('Your role in this organisation does not allow this.');
  }
}

export class LastOwner extends Error {
  constructor() {
    super('An organisation needs an owner. Make someone else an owner first.');
  }
}

export class AlreadyMember extends Error {
  readonly field = 'email';

  constructor() {
    super('someone with this email is a member already');
  }
}

export class SignInRequired extends Error {
  constructor() {
    super('An account with the invited email exists. Sign in to it to accept the invitation.');
  }
}

export class WrongInvitee extends Error {
  constructor() {
    super('This invitation is for another email than that of your account.');
  }
}
