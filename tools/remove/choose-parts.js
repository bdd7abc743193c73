import { Refusal } from '../project/command-line.js';
import { PARTS } from './parts.js';

export const PART_LIST = Object.entries(PARTS)
  .map(([name, { summary }]) => `  ${name.padEnd(9)} ${summary}`)
  .join('\n');

/**
 * The parts that were named, with commas or without, and those that go because they need one of them.
 * @param {string[]} words
 */
export function chooseParts(words) {
  const named = new Set(
    words.flatMap((word) => word.toLowerCase().split(/[\s,]+/)).filter(Boolean),
  );
  const unknown = [...named].find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Refusal(`There is no part "${unknown}". The parts are:\n${PART_LIST}`);

  const all = new Set(named);
  for (const name of all) {
    for (const [other, { needs }] of Object.entries(PARTS))
      if (needs?.includes(name)) all.add(other);
  }
  return { all: [...all], dependents: [...all].filter((name) => !named.has(name)) };
}
