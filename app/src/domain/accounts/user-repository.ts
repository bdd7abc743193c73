import type { User } from './user.js';

export interface CredentialsChange {
  passwordHash?: string;
  isDisabled?: boolean;
  ifVersion?: number;
  /** The password comes by a mailed link. */
  isReset?: boolean;
}

/** Users and their credentials. */
export abstract class UserRepository {
  abstract find(id: number): Promise<User | undefined>;
  abstract findByEmail(email: string): Promise<{ user: User; passwordHash: string } | undefined>;
  /** Throws AccountExists if the email is taken. */
  abstract add(email: string, passwordHash: string, roles: readonly string[]): Promise<User>;
  /**
   * Also raises the credentials version, which ends every session and token. With `ifVersion`, it
   * throws CredentialsChanged unless that is still the user's.
   */
  abstract changeCredentials(id: number, change: CredentialsChange): Promise<User>;

  /** Like `find`, and keeps others from changing the user until the transaction ends. */
  findForChange?(id: number): Promise<User | undefined>;
}
