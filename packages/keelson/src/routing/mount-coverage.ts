import type { PathForm } from '../patterns/path-form.js';
import type { TableRoute } from './table-route.js';
import type { MountPath } from '../mounting/mount-path.js';

/** A value that no mount path names, so that only a placeholder matches it. */
const UNKNOWN = '\uE000';
const MAX_SAMPLES = 500;

/** How many of a route's URLs a mount covers. It tries samples, since both may hold regular expressions. */
export function coverageOf(mount: MountPath, route: TableRoute): 'all' | 'some' | 'none' {
  const words = mount.label.match(/[\p{L}\d][\p{L}\d_.-]*/gu) ?? [];
  const values = [
    ...new Set([...words, words.join('/'), UNKNOWN, '1', 'a', `${UNKNOWN}/${UNKNOWN}`]),
  ];
  const outcomes = route.forms.flatMap((form) => {
    const samples = samplesOf(form, values).filter((path) => form.match(path));
    // No value fits its regular expressions, so they are compared as written.
    if (samples.length === 0)
      return (
        mount.match(samplesOf(form, [UNKNOWN])[0] ?? '') !== undefined || repeats(route, mount)
      );
    return samples.map((path) => mount.match(path) !== undefined);
  });
  if (!outcomes.includes(true)) return 'none';
  return outcomes.includes(false) ? 'some' : 'all';
}

function samplesOf({ tokens }: PathForm, values: readonly string[]): string[] {
  let samples = [''];
  for (const token of tokens) {
    const choices = typeof token === 'string' ? [token] : values;
    samples = samples.slice(0, MAX_SAMPLES).flatMap((start) => choices.map((each) => start + each));
  }
  return samples;
}

function repeats({ path }: TableRoute, { patterns, basePath }: MountPath): boolean {
  return patterns.some((pattern) => `${path}/`.startsWith(`${basePath}${String(pattern)}/`));
}
