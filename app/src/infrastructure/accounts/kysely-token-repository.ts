import { randomBytes } from 'node:crypto';
import { injectable } from 'inversify';
import type { Selectable } from 'kysely';
import { TokenRepository, type AccessToken } from '../../domain/accounts/token-repository.js';
import { Clock } from '../../domain/clock.js';
import { Database } from '../database/database.js';
import type { AccessTokensTable } from './account-tables.js';
import { digest } from './digest.js';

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
    return (await this.#findLive('secret_hash', digest(secret)))[0];
  }

  findByUser(userId: number): Promise<AccessToken[]> {
    return this.#findLive('user_id', userId);
  }

  async remove(userId: number, id: number): Promise<void> {
    await this.database.query
      .deleteFrom('access_tokens')
      .where('user_id', '=', userId)
      .where('id', '=', id)
      .execute();
  }

  async #findLive(
    column: 'secret_hash' | 'user_id',
    value: string | number,
  ): Promise<AccessToken[]> {
    const rows = await this.database.query
      .selectFrom('access_tokens')
      .selectAll()
      .where(column, '=', value)
      .where('expires_at', '>', this.clock.now().getTime())
      .orderBy('id')
      .execute();
    return rows.map(toToken);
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
