import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { projectPath } from '../project/project-path.js';
import { stackOf } from '../project/kernel-sources.js';
import { isError } from '../values/is-error.js';

/** One call in a stack. Only the application's own frames have source lines. */
export interface StackFrame {
  readonly name: string;
  readonly location: string;
  readonly source: readonly { number: number; text: string; isCurrent: boolean }[];
}

const FRAME = /^\s+at (?:async )?(?:(.+?) \()?(.+?):(\d+):\d+\)?$/;
const CONTEXT_LINES = 4;

export function stackFrames(error: unknown): StackFrame[] {
  if (!isError(error)) return [];
  // The message may hold a user's text, which must not pass for a frame and choose a file to show.
  const stack = (stackOf(error) ?? '').replace(error.message, '');
  return stack.split('\n').flatMap((entry) => {
    const [, name = '(anonymous)', place, line] = FRAME.exec(entry) ?? [];
    if (!place) return [];
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    const path = isAbsolute(file) ? relative(projectPath(), file).replaceAll(sep, '/') : file;
    const isOwn = /^(?:dist\/)?(?:app|test)\//.test(path) && existsSync(file);
    return [
      { name, location: `${path}:${line}`, source: isOwn ? linesAround(file, Number(line)) : [] },
    ];
  });
}

function linesAround(file: string, current: number): StackFrame['source'] {
  return readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .map((text, index) => ({ number: index + 1, text, isCurrent: index + 1 === current }))
    .filter(({ number }) => Math.abs(number - current) <= CONTEXT_LINES);
}
