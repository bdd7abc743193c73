import type { UserRepository } from './user-repository.js';
import type { User } from './user.js';

/** What is known about a bearer token. Its secret is not part of it. */
export interface AccessToken {
  readonly id: number;
  readonly userId: number;
  readonly credentialsVersion: number;
  readonly createdAt: Date;
  readonly expiresAt: Date;
  readonly name?: string;
  /** The last characters of its secret, by which its owner knows it. */
  readonly ending?: string;
}

/** Only a hash of each secret is stored. Expired tokens are never found. */
export abstract class TokenRepository {
  /** Makes up the secret, which cannot be read again. */
  abstract add(token: Omit<AccessToken, 'id'>): Promise<string>;
  abstract findBySecret(secret: string): Promise<AccessToken | undefined>;
  abstract findByUser(userId: number): Promise<AccessToken[]>;
  abstract remove(userId: number, id: number): Promise<void>;

  /** The user of a token that still counts, in one query. Gives no promise if `users` cannot take part. */
  findOwner?(secret: string, users: UserRepository): Promise<User | undefined> | undefined;
}
