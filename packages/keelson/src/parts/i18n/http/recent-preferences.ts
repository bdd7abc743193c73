import { BoundedMap } from '../../../values/bounded-map.js';
import type { MaybePromise } from '../../../values/maybe-promise.js';
import type { LocalePreference, LocalePreferences } from '../application/locale-preferences.js';

const FRESH_MILLISECONDS = 60_000;
const CACHED_USERS = 10_000;

interface Entry {
  readonly until: number;
  /** Missing while it is being read, and if that failed. */
  read?: { readonly chosen: LocalePreference | undefined };
}

/** Remembers each user's choice for a minute, which saves their requests a query. */
export class RecentPreferences {
  readonly #entries = new BoundedMap<number, Entry>(CACHED_USERS);

  constructor(private readonly preferences: LocalePreferences) {}

  /** `isCurrent` can reject what is remembered. */
  find(
    userId: number,
    isCurrent: (chosen: LocalePreference | undefined) => boolean,
  ): MaybePromise<LocalePreference | undefined> {
    const known = this.#entries.get(userId);
    if (known?.read && Date.now() < known.until && isCurrent(known.read.chosen))
      return known.read.chosen;

    // It is stored before the read, so that a slow read cannot replace a later one.
    const entry: Entry = { until: Date.now() + FRESH_MILLISECONDS };
    this.#entries.set(userId, entry);
    return this.preferences.find(userId).then((chosen) => (entry.read = { chosen }).chosen);
  }
}
