export { currentLocale, withLocale } from '../../../exchange/current-locale.js';
export { t } from '../../../exchange/translate.js';
export type { LocaleChoice } from '../../../locale/locale-source.js';
export type { Locale } from '../../../locale/locale.js';
export { LocalePreferences, type LocalePreference } from './locale-preferences.js';
export { Locales } from './locales.js';
