import type { Container } from 'inversify';
import {
  CheckLocalesCommand,
  ChooseLocale,
  ConfiguredLocales,
  declareLanguage,
  Locales,
  LocaleSource,
} from 'keelson/i18n';
import { Command, StartupCheck, type Application } from '#kernel';

export function bindI18n(container: Container): void {
  container.bind(Locales).toService(ConfiguredLocales);
  container.bind(LocaleSource).toService(ConfiguredLocales);
  container.bind(StartupCheck).toService(ConfiguredLocales);
  container.bind(Command).to(CheckLocalesCommand);
}

/** Call it ahead of middleware that refuses requests, so that their refusals are translated. */
export function chooseLocale(app: Application): void {
  app.use(ChooseLocale);
  // The files in public/ are served before this hook, and are the same in every language.
  app.hook('before.router', declareLanguage);
}
