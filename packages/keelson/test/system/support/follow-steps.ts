import { expect } from '@jest/globals';
import { succeed } from '../../kernel/support/processes.js';
import type { projectAt } from './projects.js';

type Project = ReturnType<typeof projectAt>;

/** Does what each block of a guide says, in order. A block of code names its file in its first line, and YAML goes to the file's end. */
export async function followSteps(
  project: Project,
  guide: string,
  runCommand = (command: string): unknown => succeed(project.root, ['sh', '-c', command]),
) {
  for (const [, language, block] of guide.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    const file = /^ ?(?:\/\/|\{?#) (\S+)(?: #\})?\n/.exec(block)?.[1] ?? '';
    if (language === 'ts' || language === 'twig') project.write({ [file]: block });
    if (language === 'yaml') project.write({ [file]: project.read(file) + block });
    if (language === 'diff') applyDiff(project, file, block.replace(/.*\n/, ''));
    if (language !== 'sh') continue;
    for (const command of block.trim().split(/(?<!\\)\n/)) await runCommand(command);
  }
}

function applyDiff(project: Project, file: string, diff: string) {
  for (const hunk of diff.split('@@\n')) {
    const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) =>
      hunk.replace(other, '').replace(/^./gm, ''),
    );
    const pieces = project.read(file).split(before);
    expect([before, pieces.length - 1]).toEqual([before, 1]);
    project.write({ [file]: pieces.join(after) });
  }
}
