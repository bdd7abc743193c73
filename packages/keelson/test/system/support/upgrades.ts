import { expect } from '@jest/globals';
import { run } from '../../kernel/support/processes.js';
import { CREATOR, type projectAt } from './projects.js';

type Project = ReturnType<typeof projectAt>;

export async function commit(project: Project) {
  await project.git('add', '--all');
  await project.git('commit', '--quiet', '--message', 'Work');
  return project;
}

export const upgrade = (project: Project, ...flags: string[]) =>
  run(project.root, [...CREATOR, '.', '--upgrade', ...flags]);

export async function expectRefusal(project: Project, flags: string[], message: RegExp) {
  const before = project.files();
  const { code, stderr } = await upgrade(project, ...flags);
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(project.files()).toEqual(before);
}
