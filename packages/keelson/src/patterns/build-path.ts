import type { Params, PathForm } from './path-form.js';
import { normalizePath } from './request-path.js';

/** Fills in a pattern. Throws unless the result would match it and give the same values back. */
export function buildPath(forms: readonly PathForm[], params: Params): string {
  const given = (forms.at(-1)?.names ?? []).filter((name) => Object.hasOwn(params, name));
  const form = forms.find(({ names, blank }) =>
    given.every((name) => names.includes(name) || (name === blank && params[name] === '')),
  );
  const needed = [...(form?.names ?? []), ...(form?.blank ? [form.blank] : [])];
  const missing = needed.find((name) => !given.includes(name));
  if (!form || missing) throw new Error(`a value for "${missing}" is missing.`);

  for (const slash of ['/', '%2F']) {
    const path = form.tokens
      .map((token) =>
        typeof token === 'string'
          ? encodeURI(token).replace(/%25(2F|25)/g, '%$1')
          : encodeURIComponent(params[token.name] ?? '').replaceAll('%2F', slash),
      )
      .join('');
    if (leadsBack(path, forms, given, params)) return path || '/';
  }
  throw new Error(
    `the pattern would not match the value of ${given.map((name) => `"${name}"`).join(' or ')}.`,
  );
}

function leadsBack(
  path: string,
  forms: readonly PathForm[],
  names: string[],
  params: Params,
): boolean {
  // A browser takes a leading `//` for another host, and resolves `.` and `..` itself.
  if (/^\/\/|\/$|\/\.\.?(?:\/|$)/.test(path)) return false;
  const matched = forms.map((form) => form.match(normalizePath(path))).find(Boolean);
  return matched !== undefined && names.every((name) => matched[name] === params[name]);
}
