import type { Container } from 'inversify';
import { LocalePreferences } from 'keelson/i18n';
import { Migration } from '../src/infrastructure/database/migration.js';
import { CreateUserLocales } from '../src/infrastructure/i18n/accounts/create-user-locales.js';
import { KyselyLocalePreferences } from '../src/infrastructure/i18n/accounts/kysely-locale-preferences.js';

export function bindLocalePreferences(container: Container): void {
  container.bind(LocalePreferences).to(KyselyLocalePreferences);
  container.bind(Migration).to(CreateUserLocales);
}
