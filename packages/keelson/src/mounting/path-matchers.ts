import type { Request } from 'express';
import { match } from 'path-to-regexp';
import { compilePattern } from '../patterns/path-form.js';
import { normalizePath } from '../patterns/request-path.js';
import { StartupError } from '../project/startup-error.js';
import { messageOf } from '../values/is-error.js';
import { percentDecoded } from '../values/percent-decoded.js';

export type MountParams = Request['params'];

/** Gives the start of a path that a pattern stands for, if it covers the path. */
export type PathMatcher = (path: string) => { prefix: string; params: MountParams } | undefined;

const PLACEHOLDER = /\{\s*([A-Za-z_]\w*)\s*\}/g;
/** A regular expression in braces, or an optional tail. */
const ONLY_KEELSON = /\{\s*[A-Za-z_]\w*\s*:|\[/;

/** A path of `app.use`, in Express's syntax or in that of the routes. Both ignore case. */
export function matcherFor(pattern: string | RegExp): PathMatcher {
  if (typeof pattern !== 'string') return regExpMatcher(pattern);
  try {
    return ONLY_KEELSON.test(pattern) ? routeMatcher(pattern) : expressMatcher(pattern);
  } catch (error) {
    throw new StartupError(
      `app.use('${pattern}'): the path cannot be read. ${messageOf(error).replace(/[:;] .*https:.*/s, '.')}\nWrite :name or {name} for a segment, and *name for the rest. A path covers all below it anyway.`,
    );
  }
}

function expressMatcher(pattern: string): PathMatcher {
  if (!/^[/{*]/.test(pattern)) throw new Error('It must begin with a slash.');
  const source = pattern
    .replace(/\/+$/, '')
    // Text in a path with no placeholder; Express only reserves them.
    .replace(/(?<!\\)[+!]/g, (sign) => (/[:*{]/.test(pattern) ? sign : `\\${sign}`))
    // To Express, `/user{s}` has an optional "s". It is covered in both readings.
    .replace(PLACEHOLDER, (braces, name: string, index: number, text: string) =>
      text[index - 1] === '/' || /[^/]/.test(text[index + braces.length] ?? '')
        ? `:"${name}"`
        : `{:"${name}"}`,
    );
  const matches = match<MountParams>(source, {
    end: false,
    encodePath: normalizePath,
    decode: percentDecoded,
  });
  return (path) => {
    const found = matches(path);
    return found ? { prefix: found.path, params: found.params } : undefined;
  };
}

function routeMatcher(pattern: string): PathMatcher {
  const forms = compilePattern(pattern).toReversed();
  return (path) => {
    for (const form of forms) {
      const found = form.matchPrefix(path);
      if (found) return found;
    }
    return undefined;
  };
}

/**
 * Express skips an expression whose match is not a run of whole segments at the start, such as
 * `/^\/admin\//`. A guard must not be skipped, so only a match that ends inside a segment is.
 */
function regExpMatcher({ source, flags }: RegExp): PathMatcher {
  const regExp = new RegExp(source, `${flags.replace(/[giy]/g, '')}i`);
  const groupNames = [...source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|(\((?:\?<(\w+)>|(?!\?)))/g)]
    .filter(([, opening]) => opening)
    .map(([, , name]) => name);

  return (path) => {
    // The router ignores a trailing slash.
    for (const spelling of [path, path.endsWith('/') ? path.slice(0, -1) : `${path}/`]) {
      const found = regExp.exec(spelling);
      if (!found) continue;
      const [text, ...values] = found;
      const next = spelling[found.index + text.length] ?? '/';
      if (next !== '/' && text !== '' && !text.endsWith('/')) continue;

      let unnamed = 0;
      const params: MountParams = {};
      for (const [index, value] of values.entries()) {
        const name = groupNames[index] ?? unnamed++;
        if (value !== undefined) params[name] = percentDecoded(value);
      }
      return { prefix: found.index === 0 ? text : '', params };
    }
    return undefined;
  };
}
