import { existsSync, readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { fileURLToPath } from 'node:url';

const COMPILED = new URL('../', import.meta.url);
const PLACE = /^([\w/-]+)\.js:(\d+):(\d+)/;

const maps = new Map<string, SourceMap>();

/**
 * An error's stack, with the kernel's frames at their TypeScript sources. Node maps only what is loaded
 * after source maps are turned on, and turning them on first would read every library's at the start.
 */
export function stackOf({ stack }: Error): string | undefined {
  if (typeof stack !== 'string') return stack;
  const [start, ...inKernel] = stack.split(COMPILED.href);
  return start + inKernel.map(inSource).join('');
}

/** Takes what follows the kernel's folder in a stack. */
function inSource(rest: string): string {
  const [place = '', file, line, column] = PLACE.exec(rest) ?? [];
  const entry = file && mapOf(file)?.findEntry(Number(line) - 1, Number(column) - 1);
  if (!entry || !('originalLine' in entry)) return COMPILED.href + rest;
  const source = fileURLToPath(new URL(`../src/${file}.ts`, COMPILED));
  return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}${rest.slice(place.length)}`;
}

function mapOf(file: string): SourceMap | undefined {
  const place = new URL(`${file}.js.map`, COMPILED);
  if (!maps.has(file) && existsSync(place))
    maps.set(file, new SourceMap(JSON.parse(readFileSync(place, 'utf8')) as SourceMapPayload));
  return maps.get(file);
}
