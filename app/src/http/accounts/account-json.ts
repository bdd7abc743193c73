import type { User } from '../../domain/accounts/user.js';

export class UserJson {
  id!: number;
  email!: string;
  roles!: string[];
}

export class TokenJson {
  /** Send it as `Authorization: Bearer …`. */
  token!: string;
  expiresAt!: Date;
}

export function presentUser({ id, email, roles }: User): UserJson {
  return { id, email, roles: [...roles] };
}
