// A search ignores case and accents by naming every spelling of each letter. So it needs no extra
// column, extension or locale, and one pattern serves JavaScript and PostgreSQL alike.

const MARKS = /[\u0300-\u036f]/g;
/** Letters that Unicode does not take apart. */
const BASES: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
};
/** Latin, Greek and Cyrillic. A letter of another script has only its two cases. */
const ACCENTED = [
  [0x41, 0x52f],
  [0x1e00, 0x1fff],
] as const;

let spellings: Map<string, string[]> | undefined;

/** Text in lower case and without accents. */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(MARKS, '')
    .normalize()
    .toLowerCase()
    .replace(/[øłđðħıςßæœ]/g, (letter) => BASES[letter] ?? letter);
}

/** The Latin letters among them in both cases, each with what it is sorted as. */
export const SORTED_AS = Object.entries(BASES)
  .filter(([, base]) => /[a-z]/.test(base))
  .flatMap(([letter, base]) => [letter, letter.toUpperCase()].map((each) => [each, base] as const))
  .filter(([letter]) => !/[A-Z]/.test(letter));
const SORTING_BASES = new Map(SORTED_AS);

/** What text is sorted by: no accents, and A to Z in lower case. PostgreSQL can do the same in any locale. */
export function sortKey(text: string): string {
  return text
    .normalize('NFD')
    .replace(MARKS, '')
    .replace(
      /[A-Z\u00c0-\u017f]/g,
      (letter) => SORTING_BASES.get(letter) ?? (letter <= 'Z' ? letter.toLowerCase() : letter),
    );
}

/** A regular expression for text that contains the search, or with `isWhole` is it. `isBytewise` suits an engine that knows no Unicode. */
export function searchPattern(
  search: string,
  { isWhole = false, isBytewise = false } = {},
): string {
  const anyOf = (letters: string[]): string =>
    isBytewise
      ? `(?:${letters.map(escaped).join('|')})`
      : `[${letters.map(escaped).join('')}][\u0300-\u036f]*`;
  const tokens = fold(search).match(/ss|ae|oe|./gsu) ?? [];
  const pieces = tokens.map((token, index) => {
    const letters = Array.from(token);
    if (letters.length === 2)
      return `(?:${letters.map((letter) => anyOf(spellingsOf(letter))).join('')}|${anyOf(spellingsOf(token))})`;
    // A search may begin or end in the middle of an ß.
    const isEdge = !isWhole && token === 's' && (index === 0 || index === tokens.length - 1);
    return anyOf([...spellingsOf(token), ...(isEdge ? spellingsOf('ss') : [])]);
  });
  return isWhole ? `^${pieces.join('')}$` : pieces.join('');
}

export function searchMatcher(search: string, isWhole: boolean): (text: string) => boolean {
  const pattern = new RegExp(searchPattern(search, { isWhole }), 'u');
  return (text) => pattern.test(text);
}

function spellingsOf(folded: string): string[] {
  const known = (spellings ??= readSpellings()).get(folded);
  return (
    known ??
    [...new Set([folded, folded.toUpperCase()])].filter((each) => Array.from(each).length === 1)
  );
}

function readSpellings(): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const [first, last] of ACCENTED)
    for (let code: number = first; code <= last; code++) {
      const letter = String.fromCodePoint(code);
      if (/\p{L}/u.test(letter))
        found.set(fold(letter), [...(found.get(fold(letter)) ?? []), letter]);
    }
  return found;
}

function escaped(character: string): string {
  return /^[^\p{ASCII}]|^[a-z\d]/iu.test(character)
    ? character
    : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
