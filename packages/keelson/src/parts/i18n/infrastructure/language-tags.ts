import { StartupError } from '../../../index.js';

/** The tags of `i18n.locales` in their usual spelling. `pt_br` is `pt-BR`. */
export function readLanguages(listed: readonly unknown[]): string[] {
  if (listed.length === 0)
    throw new StartupError('i18n.locales is empty. List the languages, as in [en, de].');
  return [...new Set(listed.map((each) => readLanguage(String(each))))];
}

function readLanguage(written: string): string {
  const tag = written.trim().replaceAll('_', '-');
  try {
    if (/^[a-z]{2,3}(?:-|$)/i.test(tag)) return Intl.getCanonicalLocales(tag)[0]!;
  } catch {
    // It is refused below, in the same words.
  }
  throw new StartupError(
    `i18n.locales has "${written}". Give a language's tag, such as fr or pt-BR.`,
  );
}

/** A tag and those that it falls back on: `de-CH`, then `de`. */
export function lineageOf(tag: string): string[] {
  return tag.split('-').map((_, index, parts) => parts.slice(0, parts.length - index).join('-'));
}

/** The texts are written in English, so no kind of English needs a file. */
export function isEnglish(tag: string): boolean {
  return lineageOf(tag).at(-1) === 'en';
}

/** `Deutsch` for `de`. */
export function ownNameOf(tag: string): string {
  const name = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}

export function directionOf(tag: string): 'ltr' | 'rtl' {
  type Info = { direction?: string };
  // Node 20 has the property, and later versions have the method.
  const locale = new Intl.Locale(tag) as { textInfo?: Info; getTextInfo?(): Info };
  return (locale.getTextInfo?.() ?? locale.textInfo)?.direction === 'rtl' ? 'rtl' : 'ltr';
}
