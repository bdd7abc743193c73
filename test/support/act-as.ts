import { randomUUID } from 'node:crypto';
import type { TestApp } from '#kernel';
import { AccessTokens } from '../../app/src/application/accounts/access-tokens.js';
import { UserRepository } from '../../app/src/domain/accounts/user-repository.js';
import { Client } from './client.js';
import { addMember, type Membership } from './organisations.js';

/**
 * A client that is a new user with these roles. It carries a real token, so the real guards run.
 * With `member`, the user is in an organisation: by default the usual one, as its owner.
 */
export async function actAs(
  { url, container }: TestApp,
  {
    roles = [] as string[],
    email = `${randomUUID()}@example.com`,
    member = undefined as Membership | undefined,
  } = {},
) {
  // No password fits this hash, and none has to be computed.
  const user = await container.get(UserRepository).add(email, '', roles);
  const { token } = await container.get(AccessTokens).issue(user);
  return Object.assign(new Client(url, { authorization: `Bearer ${token}` }), {
    user,
    member: member && (await addMember({ container }, user, member)),
  });
}
