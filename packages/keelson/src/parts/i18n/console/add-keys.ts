import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isMap, Scalar, stringify, YAMLMap } from 'yaml';
import type { LocaleFile } from '../infrastructure/locale-files.js';
import { parseYaml } from '../infrastructure/parse-locale.js';

/** Adds keys with blank translations to the end of a file, under the places where they are used. It saves UTF-8. */
export function addKeys({ path, text }: LocaleFile, places: ReadonlyMap<string, string>): void {
  const document = parseYaml(text);
  const map = isMap(document.contents) ? document.contents : new YAMLMap();
  document.contents = Object.assign(map, { flow: false });

  let last: string | undefined;
  for (const [text, place] of places) {
    const key = new Scalar(text);
    // As Prettier would have it.
    if (stringify(text).startsWith('"') && !/['\p{Cc}]/u.test(text)) key.type = Scalar.QUOTE_SINGLE;
    if (place !== last)
      Object.assign(key, { commentBefore: ` ${place}`, spaceBefore: map.items.length > 0 });
    map.items.push(
      document.createPair(key, Object.assign(new Scalar(''), { type: Scalar.QUOTE_SINGLE })),
    );
    last = place;
  }

  const written = document.toString({ lineWidth: 0, blockQuote: false });
  const hasCarriageReturns = existsSync(path) && readFileSync(path).includes('\r');
  mkdirSync(dirname(path), { recursive: true });
  // A full disk must not leave half of a translator's work.
  writeFileSync(`${path}.new`, hasCarriageReturns ? written.replaceAll('\n', '\r\n') : written);
  renameSync(`${path}.new`, path);
}
