import type { Logger } from '../../../index.js';
import type { Formats } from '../../../locale/formats.js';
import type { Catalog } from '../../../locale/locale.js';
import type { Phrase } from '../../../values/phrases.js';
import { directionOf } from './language-tags.js';
import type { LocaleFile } from './locale-files.js';
import { MessagePattern } from './message-pattern.js';
import { keyOf, type Entry } from './parse-locale.js';

/** A language's translations, from its files. */
export class FileCatalog implements Catalog {
  readonly direction: 'ltr' | 'rtl';
  readonly #entries = new Map<string, Entry>();
  readonly #logged = new Set<Entry>();
  #patterns: MessagePattern[] | undefined;

  /** The first file that translates a text wins. */
  constructor(
    private readonly language: string,
    files: readonly LocaleFile[],
    private readonly logger: Logger,
  ) {
    this.direction = directionOf(language);
    for (const { entries } of files.toReversed())
      for (const [key, entry] of entries) if (entry.translation) this.#entries.set(key, entry);
  }

  pieces(text: string, values: Phrase['values'], formats: Formats): unknown[] | undefined {
    const entry = this.#find(text);
    try {
      return entry && (entry.message?.pieces(values, formats) ?? [entry.translation]);
    } catch (error) {
      // It may ask for a date where the value is a name. English is better than no page.
      if (!this.#logged.has(entry!))
        this.logger.error(`The translation of "${text}" into ${this.language} failed.`, { error });
      this.#logged.add(entry!);
      return undefined;
    }
  }

  match(message: string): Phrase | undefined {
    if (this.#find(message)) return { text: message };
    this.#patterns ??= [...this.#entries.keys()]
      .map((key) => new MessagePattern(key))
      .filter((pattern) => pattern.isRecognisable)
      .sort((a, b) => b.shape.length - a.shape.length);
    for (const pattern of this.#patterns) {
      const values = pattern.valuesIn(message);
      if (values) return { text: pattern.key, values };
    }
    return undefined;
  }

  #find(text: string): Entry | undefined {
    return this.#entries.get(text) ?? this.#entries.get(keyOf(text));
  }
}
