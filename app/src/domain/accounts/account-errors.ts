export class InvalidCredential extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export class AccountExists extends InvalidCredential {
  constructor() {
    super('email', 'an account with this email exists');
  }
}

/** One answer for an unknown email, a wrong password and a disabled user. */
export class WrongCredentials extends Error {
  constructor() {
    super('The email or the password is wrong.');
  }
}

/** The password was changed, or the user disabled, while a request was under way. */
export class CredentialsChanged extends WrongCredentials {
  override readonly message = 'You have been signed out, and nothing was changed. Sign in again.';
}

export class UserNotFound extends Error {
  constructor() {
    super('No user has this email.');
  }
}

export class TooManyAttempts extends Error {
  constructor(readonly retryAfterSeconds: number) {
    super(`Too many attempts. Try again in ${Math.ceil(retryAfterSeconds / 60)} min.`);
  }
}

/** More sign-ins wait than can be served. The attempt has not been judged, and does not count. */
export class TooManySignIns extends Error {
  /** For callers that told this error by its status. */
  readonly status = 503;

  constructor() {
    super('Too many sign-ins at once. Try again shortly.');
  }
}

export class PasswordsDisabled extends Error {
  constructor() {
    super('This application takes no passwords.');
  }
}

export class UnknownUser extends Error {
  constructor() {
    super('There is no such user.');
  }
}

export class LastAdmin extends Error {
  constructor() {
    super('This is the last admin who can sign in. Make someone else an admin first.');
  }
}
