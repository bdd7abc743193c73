import { STATUS_CODES } from 'node:http';
import { injectable } from 'inversify';
import { Command, CommandError, type CommandInput } from '../../../index.js';
import { Locales } from '../application/locales.js';
import { isEnglish, lineageOf } from '../infrastructure/language-tags.js';
import { LocaleFiles, type LocaleFile } from '../infrastructure/locale-files.js';
import { MessagePattern } from '../infrastructure/message-pattern.js';
import { addKeys } from './add-keys.js';
import { NeededTexts, type NeededText } from './needed-texts.js';

/** The command `i18n:check`. */
@injectable()
export class CheckLocalesCommand extends Command {
  readonly name = 'i18n:check';
  readonly description =
    'Name the texts that lack a translation, and translations whose placeholders differ';
  override readonly usage = '[LANGUAGE…]';
  override readonly options = {
    write: { type: 'boolean', description: 'Add the missing keys to the files in locales/' },
  } as const;
  override readonly needsStartup = false;

  constructor(
    private readonly locales: Locales,
    private readonly files: LocaleFiles,
    private readonly texts: NeededTexts,
  ) {
    super();
  }

  async run({ args, options, print }: CommandInput): Promise<number> {
    const needed = await this.texts.find();
    const languages = [...this.locales.languages.keys()];
    const unknown = args.find((tag) => !languages.includes(tag));
    if (unknown)
      throw new CommandError(`i18n.locales has no "${unknown}", only ${languages.join(', ')}.`);
    const all = [...new Set(languages.flatMap(lineageOf))].map((tag) => this.files.read(tag));
    for (const file of all) addDynamicTexts(needed, file);
    const faults = [...all.flatMap(faultsOf), ...takeUnrecognisable(needed)];
    faults.forEach(print);

    let untranslated = 0;
    // The shorter tag first, since `de-CH` needs no key that `de` gets.
    for (const language of (args.length > 0 ? args : languages)
      .filter((tag) => !isEnglish(tag))
      .sort()) {
      const lineage = lineageOf(language).map((tag) => this.files.read(tag));
      const file = lineage.findLast(({ exists }) => exists) ?? lineage[0]!;
      if (lineage.some(({ mistakes }) => mistakes.length > 0)) continue;
      const missing = lacking(needed, lineage, true);
      untranslated += missing.size;
      const added = lacking(needed, lineage, false);
      if (options.write && added.size > 0) addKeys(file, added);
      if (options.write)
        print(`${file.name}: added ${added.size} keys; ${missing.size} wait for a translation.`);
      else
        for (const [key, place] of missing)
          print(`${file.name}: "${key}" has no translation (${place}).`);
    }

    if (faults.length + untranslated === 0) print(`All ${needed.size} texts are translated.`);
    else if (untranslated > 0 && !options.write)
      print(`${untranslated} missing. "npm run cli -- i18n:check --write" adds their keys.`);
    return Number(faults.length > 0 || (untranslated > 0 && !options.write));
  }
}

/** The places of the needed texts that the files have no key for, or with `needsTranslation` no translation. */
function lacking(
  needed: ReadonlyMap<string, NeededText>,
  files: readonly LocaleFile[],
  needsTranslation: boolean,
): Map<string, string> {
  const keys = new Set(
    files.flatMap(({ entries }) =>
      [...entries].flatMap(([key, { translation }]) =>
        translation || !needsTranslation ? key : [],
      ),
    ),
  );
  const shapes = new Set([...keys].map(shapeOf));
  const places = new Map<string, string>();
  for (const [key, { isMessage, place }] of needed) {
    if (keys.has(key) || (isMessage && shapes.has(shapeOf(key)))) continue;
    places.set(key, place);
    shapes.add(shapeOf(key));
  }
  return places;
}

/** No search finds the texts behind `{{ status|t }}`. Once one language has them, the others need them too. */
function addDynamicTexts(needed: Map<string, NeededText>, { name, entries }: LocaleFile): void {
  const known = new Set([...Object.values(STATUS_CODES), ...[...needed.keys()].map(shapeOf)]);
  // A blank whose text is gone from the code is needed by nobody.
  for (const [text, { translation }] of entries)
    if (translation && !text.includes('{property}') && !known.has(shapeOf(text)))
      needed.set(text, { text, isMessage: true, place: name });
}

function faultsOf({ name, mistakes, entries }: LocaleFile): string[] {
  const incomplete = [...entries].flatMap(([key, { line, dropped }]) =>
    dropped.map(
      (each) => `line ${line}: "${key}" has a translation without the placeholder {${each}}.`,
    ),
  );
  return [...mistakes, ...incomplete].map((fault) => `${name}: ${fault}`);
}

/** A key for such a message would never be used, so it is not asked for. */
function takeUnrecognisable(needed: Map<string, NeededText>): string[] {
  return [...needed].flatMap(([key, { isMessage, place }]) => {
    const { shape, wordCount, isRecognisable } = new MessagePattern(key);
    if (!isMessage || shape === key || isRecognisable || place.startsWith('locales/')) return [];
    needed.delete(key);
    return wordCount === 0
      ? []
      : `${place}: the message "${key}" cannot be translated. Give it two fixed words at least, by which it is recognised.`;
  });
}

function shapeOf(key: string): string {
  return new MessagePattern(key).shape;
}
