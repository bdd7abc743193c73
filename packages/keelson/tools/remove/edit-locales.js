import { isMap, isScalar, parseDocument } from 'yaml';

/**
 * The keys that stand under some headings of a locale file. A heading is a comment after a blank line.
 * @param {string} text
 * @param {string[]} headings
 */
export function keysUnder(text, headings) {
  return text
    .split('\n\n')
    .filter((section) => headings.some((heading) => section.startsWith(`# ${heading}\n`)))
    .flatMap((section) => entriesIn(section).map(({ key }) => key));
}

/**
 * Takes out some keys' lines, their headings, and any other heading that has no key left.
 * @param {string} text
 * @param {string[]} keys
 * @param {string[]} headings
 */
export function removeKeys(text, keys, headings) {
  const gone = entriesIn(text).filter(({ key }) => keys.includes(key));
  if (gone.length === 0) return text;

  let offset = 0;
  const sections = text.split(/(?<=\n\r?\n)/).flatMap((section) => {
    const lines = section.split(/(?<=\n)/);
    const kept = lines.filter((line) => {
      const [start, end] = [offset, (offset += line.length)];
      const isHeading = headings.some((heading) => line.trimEnd() === `# ${heading}`);
      return !isHeading && !gone.some((entry) => entry.start < end && entry.end > start);
    });
    const isEmptied = kept.length < lines.length && kept.every((line) => /^\s*(?:#|$)/.test(line));
    return isEmptied ? [] : kept;
  });
  return sections.join('').replace(/(\r?\n)\s*$/, '$1');
}

/** @param {string} text */
function entriesIn(text) {
  const { contents, errors } = parseDocument(text, { schema: 'failsafe', uniqueKeys: false });
  if (errors.length > 0 || !isMap(contents) || contents.flow) return [];
  return contents.items.flatMap(({ key, value }) =>
    isScalar(key)
      ? { key: String(key.value), start: key.range[0], end: (value ?? key).range[1] }
      : [],
  );
}
