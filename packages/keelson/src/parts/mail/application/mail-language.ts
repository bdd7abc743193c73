import { inject, injectable, optional } from 'inversify';
import { withLocale } from '../../../exchange/current-locale.js';
import { LocaleSource, type Recipient } from '../../../locale/locale-source.js';
import type { Address } from './mailer.js';

/** Writes a mail in its recipient's language and time zone. Without the part i18n, that is English and UTC. */
@injectable()
export class MailLanguage {
  constructor(@inject(LocaleSource) @optional() private readonly locales?: LocaleSource) {}

  /**
   * Runs `write` in the locale that the recipient has chosen, else in that of their own request, else in
   * the default. `isRequester` says that the request is theirs although they are not signed in.
   */
  async writeTo<T>(
    to: Address | { readonly userId: number },
    write: () => T | Promise<T>,
    { isRequester = false }: { readonly isRequester?: boolean } = {},
  ): Promise<T> {
    const locale = await this.locales?.ofRecipient(recipientOf(to), isRequester);
    return locale ? withLocale(locale, write) : write();
  }
}

function recipientOf(to: Address | { readonly userId: number }): Recipient {
  if (typeof to === 'string') return { email: /<([^<>]*)>\s*$/.exec(to)?.[1] ?? to };
  if ('userId' in to) return to;
  if (typeof to.address === 'string') return { email: to.address };
  throw new TypeError('writeTo takes one address, or { userId }. Write to each recipient in turn.');
}
