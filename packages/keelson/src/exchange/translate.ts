import { piecesOf, type Values } from '../locale/message-format.js';
import { currentLocale } from './current-locale.js';

/**
 * Translates an English text into the current locale's language, and fills in its placeholders.
 * @example t('{count, plural, one {# order} other {# orders}} shipped', { count })
 */
export function t(text: string, values?: Values): string {
  return piecesOf(currentLocale(), text, values).join('');
}
