// A pseudo-language writes each Latin letter as a Cyrillic one. So any Latin letter that is left was not translated.

import { parse, stringify } from 'yaml';

export const PSEUDO = 'qps';

const toCyrillic = (letter: string) => String.fromCharCode(letter.charCodeAt(0) + 975);

export const pseudo = (text: string) =>
  text.replace(/\{\w+(?:\}|, plural,)|\b(?:one|other) \{(?=#)|[a-z]/gi, (found) =>
    found.length > 1 ? found : toCyrillic(found),
  );

/** Fills in the file that `i18n:check --write` has made. */
export function translateAll(file: string) {
  return stringify(Object.fromEntries(Object.keys(parse(file)).map((key) => [key, pseudo(key)])));
}

/** What a person sees or hears of a page: its text and its labels, without code, scripts and links to other languages. */
export function wordsOn(html: string) {
  const page = html.replace(
    /<(code|pre|script|style)\b.*?<\/\1>|<a [^>]*hreflang.*?<\/a>|<!doctype html>/gs,
    ' ',
  );
  const labels = [
    ...page.matchAll(/ (?:aria-label|placeholder|title|alt|data-label|data-calendar)="(.*?)"/g),
  ];
  return [page.replace(/<[^>]*>/g, '\n'), ...labels.map(([, label]) => label)]
    .join('\n')
    .replace(/&#?\w+;/g, ' ');
}
