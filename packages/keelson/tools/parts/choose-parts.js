import { Refusal } from '../project/command-line.js';
import { PARTS } from './parts.js';

export const PART_LIST = Object.entries(PARTS)
  .map(([name, { summary }]) => `  ${name.padEnd(9)} ${summary}`)
  .join('\n');

export const DEFAULT_PARTS = Object.keys(PARTS).filter((name) => !PARTS[name]?.onRequest);

/**
 * The parts that were named, with commas or without.
 * @param {string[]} words
 */
export function readParts(words) {
  const named = words.flatMap((word) => word.toLowerCase().split(/[\s,]+/)).filter(Boolean);
  const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Refusal(`There is no part "${unknown}". The parts are:\n${PART_LIST}`);
  return [...new Set(named)];
}

/**
 * These parts and all that they need, in the order of their declaration.
 * @param {string[]} names
 */
export function withNeeds(names) {
  const all = new Set(names);
  for (const name of all) for (const needed of PARTS[name]?.needs ?? []) all.add(needed);
  return Object.keys(PARTS).filter((name) => all.has(name));
}

/**
 * These parts and all that need them, in the order of their declaration.
 * @param {string[]} names
 */
export function withDependents(names) {
  return Object.keys(PARTS).filter((name) =>
    withNeeds([name]).some((needed) => names.includes(needed)),
  );
}

/**
 * The parts of a new project.
 * @param {string[]} added
 * @param {string[]} without
 */
export function chooseParts(added, without) {
  const absent = withDependents(without);
  const torn = added.find((name) => absent.includes(name));
  if (torn) {
    const cause = withNeeds([torn]).filter((name) => without.includes(name));
    throw new Refusal(`--with ${torn} and --without ${cause.join()} cannot both hold.`);
  }
  return withNeeds([...DEFAULT_PARTS, ...added]).filter((name) => !absent.includes(name));
}
