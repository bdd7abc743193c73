import { InvalidCredential } from './account-errors.js';

export const PASSWORD_LENGTH = { min: 15, max: 256 };

export function normalizeEmail(email: string): string {
  return email.trim().normalize().toLowerCase();
}

export function checkEmail(email: string): void {
  if (email.length > 254 || !/^[^\s@\p{Cc}]+@[^\s@\p{Cc}]+$/u.test(email)) {
    throw new InvalidCredential('email', 'email must be an email address');
  }
}

/** Length is the only rule, as OWASP advises. It is counted in code points. */
export function checkNewPassword(password: string): void {
  const { length } = Array.from(password);
  if (length < PASSWORD_LENGTH.min || length > PASSWORD_LENGTH.max) {
    throw new InvalidCredential(
      'password',
      `password must have ${PASSWORD_LENGTH.min} to ${PASSWORD_LENGTH.max} characters`,
    );
  }
}
