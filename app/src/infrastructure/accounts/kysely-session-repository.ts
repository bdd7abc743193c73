import { injectable } from 'inversify';
import { SessionRepository } from '../../application/accounts/session-repository.js';
import { Clock } from '../../domain/clock.js';
import { Database } from '../database/database.js';
import { digest } from './digest.js';

@injectable()
export class KyselySessionRepository extends SessionRepository {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async find(id: string): Promise<string | undefined> {
    const row = await this.database.query
      .selectFrom('sessions')
      .select('data')
      .where('id_hash', '=', digest(id))
      .where('expires_at', '>', this.clock.now().getTime())
      .executeTakeFirst();
    return row?.data;
  }

  async save(id: string, data: string, expiresAt: Date): Promise<void> {
    const values = { data, expires_at: expiresAt.getTime() };
    await this.database.query
      .insertInto('sessions')
      .values({ id_hash: digest(id), ...values })
      .onConflict((conflict) => conflict.column('id_hash').doUpdateSet(values))
      .execute();
  }

  async prolong(id: string, expiresAt: Date): Promise<void> {
    await this.database.query
      .updateTable('sessions')
      .set({ expires_at: expiresAt.getTime() })
      .where('id_hash', '=', digest(id))
      .execute();
  }

  async remove(id: string): Promise<void> {
    await this.database.query.deleteFrom('sessions').where('id_hash', '=', digest(id)).execute();
  }
}
