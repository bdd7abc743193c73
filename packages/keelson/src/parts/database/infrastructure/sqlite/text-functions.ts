import { searchMatcher, sortKey } from '../../../resources/infrastructure/text-search.js';
import type { NativeDatabase } from './native-types.js';

/** SQLite knows the case of A to Z only. Queries use these for other text; the schema never does. */
export function addTextFunctions(database: NativeDatabase): void {
  let last = { term: '', matches: searchMatcher('', false) };
  // The term is 1 for a whole match or else 0, followed by the search.
  database.function?.('keelson_matches', { deterministic: true }, (text, term) => {
    if (term !== last.term)
      last = { term, matches: searchMatcher(term.slice(1), term.startsWith('1')) };
    return Number(last.matches(text));
  });
  database.function?.('keelson_sort_key', { deterministic: true }, (text) => sortKey(text));
}
