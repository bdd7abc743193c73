import { randomBytes } from 'node:crypto';
import { injectable } from 'inversify';
import type { Selectable, SelectQueryBuilder } from 'kysely';
import { TokenRepository, type AccessToken } from '../../domain/accounts/token-repository.js';
import type { UserRepository } from '../../domain/accounts/user-repository.js';
import type { User } from '../../domain/accounts/user.js';
import { Clock } from '../../domain/clock.js';
import { Database } from '../database/database.js';
import type { Tables } from '../database/tables.js';
import type { AccessTokensTable } from './account-tables.js';
import { digest } from './digest.js';
import { KyselyUserRepository } from './kysely-user-repository.js';

type TokenQuery = SelectQueryBuilder<Tables, 'access_tokens', object>;

@injectable()
export class KyselyTokenRepository extends TokenRepository {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async add({
    userId,
    credentialsVersion,
    createdAt,
    expiresAt,
    name,
  }: Omit<AccessToken, 'id'>): Promise<string> {
    const secret = randomBytes(32).toString('base64url');
    await this.database.query
      .insertInto('access_tokens')
      .values({
        user_id: userId,
        secret_hash: digest(secret),
        credentials_version: credentialsVersion,
        created_at: createdAt.getTime(),
        expires_at: expiresAt.getTime(),
        keelson_name: name,
        keelson_ending: secret.slice(-4),
      })
      .execute();
    return secret;
  }

  async findBySecret(secret: string): Promise<AccessToken | undefined> {
    const row = await this.#live('secret_hash', digest(secret)).selectAll().executeTakeFirst();
    return row && toToken(row);
  }

  override findOwner(secret: string, users: UserRepository): Promise<User | undefined> | undefined {
    // A subclass or a replacement may find tokens or users in a way of its own.
    const isShipped =
      this.constructor === KyselyTokenRepository && users.constructor === KyselyUserRepository;
    if (!isShipped) return undefined;
    const token = this.#live('secret_hash', digest(secret));
    return (users as KyselyUserRepository).findHolder(
      token.select(['user_id', 'credentials_version']),
    );
  }

  async findByUser(userId: number): Promise<AccessToken[]> {
    return (await this.#live('user_id', userId).selectAll().orderBy('id').execute()).map(toToken);
  }

  async remove(userId: number, id: number): Promise<void> {
    await this.database.query
      .deleteFrom('access_tokens')
      .where('user_id', '=', userId)
      .where('id', '=', id)
      .execute();
  }

  #live(column: 'secret_hash' | 'user_id', value: string | number): TokenQuery {
    return this.database.query
      .selectFrom('access_tokens')
      .where(column, '=', value)
      .where('expires_at', '>', this.clock.now().getTime());
  }
}

function toToken(row: Selectable<AccessTokensTable>): AccessToken {
  return {
    id: row.id,
    userId: row.user_id,
    credentialsVersion: row.credentials_version,
    createdAt: new Date(row.created_at),
    expiresAt: new Date(row.expires_at),
    name: row.keelson_name ?? undefined,
    ending: row.keelson_ending ?? undefined,
  };
}
