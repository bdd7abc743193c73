import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { injectable, unmanaged } from 'inversify';
import { decodeConfig } from '../../../config/read-config-file.js';
import { projectPath } from '../../../index.js';
import { parseLocale, type ParsedLocale } from './parse-locale.js';

export interface LocaleFile extends ParsedLocale {
  /** As messages name it: `locales/de.yaml`. */
  readonly name: string;
  readonly path: string;
  readonly exists: boolean;
  readonly text: string;
}

/** A test suite starts an application for each test, and need not parse the same file each time. */
const lastParsed = new Map<string, { text: string; parsed: ParsedLocale }>();

/** The files in `locales/`. */
@injectable()
export class LocaleFiles {
  constructor(@unmanaged() private readonly folder: string = projectPath('locales')) {}

  /** It may be `pt-BR.yaml` or `pt_br.yml`, and is decoded as a config file is. */
  read(language: string): LocaleFile {
    const isOwn = (file: string): boolean =>
      file
        .replace(/\.[^.]*$/, '')
        .replaceAll('_', '-')
        .toLowerCase() === language.toLowerCase();
    const own = (existsSync(this.folder) ? readdirSync(this.folder) : []).filter(isOwn).sort();
    const [file, second] = own.filter((each) => /\.ya?ml$/i.test(each));
    const found =
      file ?? own.find((each) => /\.(?:json|po|xlf|xliff|toml|properties)$/i.test(each));
    const name = found ?? `${language}.yaml`;
    const place = {
      name: `locales/${name}`,
      path: join(this.folder, name),
      exists: Boolean(found),
    };
    const without = (...mistakes: string[]): LocaleFile => ({
      ...place,
      text: '',
      entries: new Map(),
      mistakes,
    });

    if (!found) return without();
    if (!file)
      return without(
        `only YAML is read. Save it as ${language}.yaml; JSON is valid YAML as it is.`,
      );
    if (second) return without(`locales/${second} is for the same language. Keep one.`);
    try {
      const text = decodeConfig(readFileSync(place.path), 'yaml', () => {});
      let last = lastParsed.get(language);
      if (last?.text !== text)
        lastParsed.set(language, (last = { text, parsed: parseLocale(text, language) }));
      return { ...place, text, ...last.parsed };
    } catch (error) {
      return without((error as Error).message);
    }
  }
}
