import { injectable } from 'inversify';
import { redirectWithNotice } from 'keelson/forms/http';
import { LocalePreferences, Locales } from 'keelson/i18n/application';
import { Controller, HttpError, NO_VERSION, Post, Router, type Reply } from '#kernel';
import { User } from '../../../domain/accounts/user.js';
import { RequireSession } from '../../accounts/pages/require-session.js';
import { LocaleDto } from './locale-dto.js';

/** Takes the form of templates/slots/account/30-locale.twig. */
@Controller({
  pattern: '/account/locale',
  version: NO_VERSION,
  middleware: [RequireSession],
  description: { hidden: true },
})
@injectable()
export class LocaleController {
  constructor(
    private readonly locales: Locales,
    private readonly preferences: LocalePreferences,
    private readonly router: Router,
  ) {}

  @Post({ name: 'account.locale' })
  async save(user: User, dto: LocaleDto): Promise<Reply> {
    const language = this.locales.findLanguage(dto.language);
    const timeZone = this.locales.findTimeZone(dto.timeZone);
    if (!language || !timeZone)
      throw new HttpError(422, 'Choose a language and a time zone from the lists.');
    await this.preferences.save(user.id, { language, timeZone });
    return redirectWithNotice(this.router.urlFor('account'), { kind: 'saved' });
  }
}
