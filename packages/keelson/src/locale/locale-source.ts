import type { Locale } from './locale.js';

/** What is stored of a locale. A blank leaves the choice to the next source. */
export interface LocaleChoice {
  readonly language?: string | null;
  readonly timeZone?: string | null;
}

/** A mail's recipient: a user, or an address that may be a user's. */
export type Recipient = { readonly userId: number } | { readonly email: string };

/** How jobs and mail reach the part i18n, which binds it. */
export abstract class LocaleSource {
  abstract get(choice?: LocaleChoice, userId?: number): Locale;
  /** `isRequester` says that the present work was asked for by this recipient, though nobody is signed in. */
  abstract ofRecipient(recipient: Recipient, isRequester: boolean): Promise<Locale>;
}
