import { injectable } from 'inversify';
import { LocalePreferences, type LocalePreference } from 'keelson/i18n/application';
import { normalizeEmail } from '../../../domain/accounts/credentials.js';
import { UserRepository } from '../../../domain/accounts/user-repository.js';
import { Database } from '../../database/database.js';

declare module '../../database/tables.js' {
  interface Tables {
    user_locales: { user_id: number; language: string; time_zone: string };
  }
}

@injectable()
export class KyselyLocalePreferences extends LocalePreferences {
  constructor(
    private readonly database: Database,
    private readonly users: UserRepository,
  ) {
    super();
  }

  find(userId: number): Promise<LocalePreference | undefined> {
    return this.database.query
      .selectFrom('user_locales')
      .select(['language', 'time_zone as timeZone'])
      .where('user_id', '=', userId)
      .executeTakeFirst();
  }

  async save(userId: number, { language, timeZone }: LocalePreference): Promise<void> {
    const columns = { language, time_zone: timeZone };
    await this.database.query
      .insertInto('user_locales')
      .values({ user_id: userId, ...columns })
      .onConflict((conflict) => conflict.column('user_id').doUpdateSet(columns))
      .execute();
  }

  async userIdOf(email: string): Promise<number | undefined> {
    return (await this.users.findByEmail(normalizeEmail(email)))?.user.id;
  }
}
