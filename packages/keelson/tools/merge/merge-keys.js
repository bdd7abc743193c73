import { isDeepStrictEqual } from 'node:util';
import { applyEdits, modify, parse as parseJson } from 'jsonc-parser';
import { parseDocument } from 'yaml';
import { mergeText } from './merge-text.js';

/** @import { Merged, Sides } from './merge-text.js' */

/**
 * A value to set, or with `undefined` to delete. The sides differ only where it is a conflict.
 * @typedef {Sides<unknown> & { path: string[], follows: string[] }} Change
 */

/**
 * Merges JSON or YAML by key, and leaves the project's comments and order. Only a key that both
 * sides have set to different values is a conflict.
 * @param {'json' | 'yaml'} format
 * @param {Sides<string>} sides
 * @returns {Promise<Merged | undefined>} nothing if the project's file cannot be parsed
 */
export async function mergeKeys(format, sides) {
  const [read, set] = format === 'json' ? [readJson, setInJson] : [readYaml, setInYaml];
  const yours = read(sides.yours);
  if (!isMap(yours)) return undefined;
  const changes = compare({ before: read(sides.before), yours, after: read(sides.after) }, [], []);

  /** @param {keyof Sides<string>} side */
  const as = (side) =>
    changes.reduce(
      (text, { path, follows, ...values }) => set(text, path, values[side], follows),
      sides.yours,
    );
  const [mine, after] = [as('yours'), as('after')];
  return mine === after
    ? { text: mine, hasConflict: false }
    : mergeText({ before: as('before'), yours: mine, after });
}

/**
 * @param {Sides<unknown>} sides
 * @param {string[]} path
 * @param {string[]} follows The keys that come before this one in Keelson's file.
 * @returns {Change[]}
 */
function compare({ before, yours, after }, path, follows) {
  /** @param {unknown} value */
  const agreed = (value) => [{ path, follows, before: value, yours: value, after: value }];
  if (isDeepStrictEqual(before, after) || isDeepStrictEqual(yours, after)) return [];
  if (isMap(yours) && isMap(after)) {
    const earlier = isMap(before) ? before : {};
    const keys = [...new Set([...Object.keys(after), ...Object.keys(earlier)])];
    return keys.flatMap((key, index) =>
      compare(
        { before: earlier[key], yours: yours[key], after: after[key] },
        [...path, key],
        keys.slice(0, index),
      ),
    );
  }
  if (isDeepStrictEqual(before, yours)) return agreed(after);
  // What the project has deleted stays deleted, and what it has changed stays.
  if (yours === undefined || after === undefined) return [];
  if (isNames(before) && isNames(yours) && isNames(after)) {
    const kept = yours.filter((name) => after.includes(name) || !before.includes(name));
    return agreed([...new Set([...kept, ...after.filter((name) => !before.includes(name))])]);
  }
  return [{ path, follows, before, yours, after }];
}

/**
 * @param {string} text
 * @param {string[]} path
 * @param {unknown} value
 * @param {string[]} follows
 */
function setInJson(text, path, value, follows) {
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
  const name = path.at(-1) ?? '';
  /** @param {string} key */
  const isEarlier = (key) =>
    /dependencies$/i.test(path[0] ?? '') && path.length > 1
      ? key.localeCompare(name, 'en') < 0
      : follows.includes(key);
  const edits = modify(text, path, value, {
    formattingOptions: { insertSpaces: indent[0] === ' ', tabSize: indent.length },
    getInsertionIndex: (keys) => keys.findLastIndex(isEarlier) + 1,
  });
  return applyEdits(text, edits);
}

/**
 * @param {string} text
 * @param {string[]} path
 * @param {unknown} value
 */
function setInYaml(text, path, value) {
  const document = parseDocument(text);
  if (value === undefined) document.deleteIn(path);
  else document.setIn(path, document.createNode(value));
  return document.toString({ nullStr: '', lineWidth: 0 });
}

/** @param {string} text */
function readJson(text) {
  /** @type {import('jsonc-parser').ParseError[]} */
  const errors = [];
  const value = parseJson(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? value : undefined;
}

/** @param {string} text */
function readYaml(text) {
  const document = parseDocument(text);
  // A key behind an alias cannot be set without changing what shares it.
  return document.errors.length === 0 && !/[:-] +\*\w/.test(text) ? document.toJS() : undefined;
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
function isMap(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * @param {unknown} value
 * @returns {value is string[]}
 */
function isNames(value) {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
