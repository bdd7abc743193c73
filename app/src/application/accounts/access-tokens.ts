import { inject, injectable } from 'inversify';
import { DomainEvents } from 'keelson/database/application';
import { TokenRepository, type AccessToken } from '../../domain/accounts/token-repository.js';
import { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { Clock } from '../../domain/clock.js';
import { accountEvent } from './account-event.js';
import { AccountPolicy } from './account-policy.js';

const DAY_MILLISECONDS = 86_400_000;

/** The life of a bearer token. */
@injectable()
export class AccessTokens {
  @inject(DomainEvents) private readonly domainEvents?: DomainEvents;

  constructor(
    private readonly tokens: TokenRepository,
    private readonly users: UserRepository,
    private readonly policy: AccountPolicy,
    private readonly clock: Clock,
  ) {}

  async issue(user: User, name?: string): Promise<{ token: string; expiresAt: Date }> {
    const { id: userId, credentialsVersion } = user;
    const createdAt = this.clock.now();
    const expiresAt = new Date(createdAt.getTime() + this.policy.tokenDays * DAY_MILLISECONDS);
    const add = (): Promise<string> =>
      this.tokens.add({ userId, credentialsVersion, createdAt, expiresAt, name });
    const adding = this.domainEvents?.publishWith(add, () => accountEvent('token_issued', user));
    return { token: await (adding ?? add()), expiresAt };
  }

  async ownerOf(secret: string): Promise<User | undefined> {
    const inOneQuery = this.tokens.findOwner?.(secret, this.users);
    if (inOneQuery) return inOneQuery;
    const token = await this.tokens.findBySecret(secret);
    const user = token && (await this.users.find(token.userId));
    return token && user?.accepts(token.credentialsVersion) ? user : undefined;
  }

  async list(user: User): Promise<AccessToken[]> {
    return (await this.tokens.findByUser(user.id)).filter((token) =>
      user.accepts(token.credentialsVersion),
    );
  }

  revoke(user: User, id: number): Promise<void> {
    return this.tokens.remove(user.id, id);
  }

  async revokeBySecret(secret: string): Promise<void> {
    const token = await this.tokens.findBySecret(secret);
    if (token) await this.tokens.remove(token.userId, token.id);
  }
}
