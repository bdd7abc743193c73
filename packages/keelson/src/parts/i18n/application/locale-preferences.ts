/** What a user has chosen. */
export interface LocalePreference {
  readonly language: string;
  readonly timeZone: string;
}

/** Where users' choices are kept. A project with accounts binds it. */
export abstract class LocalePreferences {
  abstract find(userId: number): Promise<LocalePreference | undefined>;
  abstract save(userId: number, preference: LocalePreference): Promise<void>;
  /** Finds a mail's recipient among the users. */
  abstract userIdOf(email: string): Promise<number | undefined>;
}
