import { inject, injectable, optional } from 'inversify';
import { currentLocale } from '../../../exchange/current-locale.js';
import { Config, Logger, StartupError, type StartupCheck } from '../../../index.js';
import { Formats } from '../../../locale/formats.js';
import type { LocaleChoice, LocaleSource, Recipient } from '../../../locale/locale-source.js';
import { Locale, type Catalog } from '../../../locale/locale.js';
import { LocalePreferences } from '../application/locale-preferences.js';
import { Locales } from '../application/locales.js';
import { FileCatalog } from './file-catalog.js';
import { isEnglish, lineageOf, ownNameOf, readLanguages } from './language-tags.js';
import { LocaleFiles } from './locale-files.js';
import { findTimeZone, timeZoneNames } from './time-zone-names.js';

/** The locales of `i18n.locales` and `locales/`. As a StartupCheck, it refuses a missing or broken file. */
@injectable()
export class ConfiguredLocales extends Locales implements LocaleSource, StartupCheck {
  readonly languages: ReadonlyMap<string, string>;
  readonly #default: { language: string; timeZone: string };
  readonly #formats = new Map<string, Formats>();
  #catalogs: Map<string, Catalog> | undefined;

  constructor(
    config: Config,
    private readonly files: LocaleFiles,
    private readonly logger: Logger,
    @inject(LocalePreferences) @optional() private readonly preferences?: LocalePreferences,
  ) {
    super();
    // A project's tests expect English and UTC, whatever its users get.
    const isPinned = (key: 'i18n.locales' | 'i18n.timeZone'): boolean =>
      config.scratchDirectory !== undefined && !config.isOverridden(key);
    const listed = readLanguages(config.get('i18n.locales'));
    const tags = isPinned('i18n.locales') ? [...new Set(['en', ...listed])] : listed;
    const timeZone = findTimeZone(config.get('i18n.timeZone'));
    if (!timeZone)
      throw new StartupError(
        `i18n.timeZone is "${config.get('i18n.timeZone')}". Give a zone's name, such as Europe/Berlin.`,
      );
    this.languages = new Map(tags.map((tag) => [tag, ownNameOf(tag)]));
    this.#default = { language: tags[0]!, timeZone: isPinned('i18n.timeZone') ? 'UTC' : timeZone };
  }

  get timeZones(): string[] {
    return [...new Set([...timeZoneNames(), this.#default.timeZone])];
  }

  check(): void {
    this.#catalogs ??= this.#load();
  }

  get(choice: LocaleChoice = {}, userId?: number): Locale {
    const language = this.findLanguage(choice.language ?? '') ?? this.#default.language;
    const timeZone = (choice.timeZone && findTimeZone(choice.timeZone)) || this.#default.timeZone;
    const key = `${language} ${timeZone}`;
    let formats = this.#formats.get(key);
    if (!formats) this.#formats.set(key, (formats = new Formats(language, timeZone)));
    this.#catalogs ??= this.#load();
    return new Locale(language, formats, this.#catalogs.get(language), userId);
  }

  async ofRecipient(recipient: Recipient, isRequester: boolean): Promise<Locale> {
    const current = currentLocale();
    const userId =
      'userId' in recipient ? recipient.userId : await this.preferences?.userIdOf(recipient.email);
    const chosen = userId === undefined ? undefined : await this.preferences?.find(userId);
    if (chosen) return this.get(chosen, userId);
    // A command has no request, and its English is nobody's choice.
    const isOwn =
      current.formats.language &&
      (isRequester || (userId !== undefined && userId === current.userId));
    return this.get(isOwn ? current : {}, userId);
  }

  findLanguage(tag: string): string | undefined {
    if (this.languages.has(tag)) return tag;
    const lineage = lineageOf(tag.toLowerCase().replaceAll('_', '-'));
    const offered = [...this.languages.keys()];
    const [closest] = lineage.flatMap((wanted) =>
      offered.filter((each) => each.toLowerCase() === wanted),
    );
    return closest ?? offered.find((each) => lineageOf(each).at(-1) === lineage.at(-1));
  }

  findTimeZone(name: string): string | undefined {
    return findTimeZone(name);
  }

  #load(): Map<string, Catalog> {
    const catalogs = new Map<string, Catalog>();
    const mistakes = new Set<string>();
    for (const language of this.languages.keys()) {
      const all = lineageOf(language).map((tag) => this.files.read(tag));
      const files = all.filter(({ exists }) => exists);
      for (const { name, mistakes: own } of files)
        for (const each of own) mistakes.add(`${name}: ${each}`);
      if (files.length > 0) catalogs.set(language, new FileCatalog(language, files, this.logger));
      else if (!isEnglish(language))
        mistakes.add(
          `i18n.locales lists ${language}, and there is no ${all[0]?.name}. "npm run cli -- i18n:check --write" makes it.`,
        );
    }
    if (mistakes.size > 0) throw new StartupError([...mistakes].join('\n'));
    return catalogs;
  }
}
