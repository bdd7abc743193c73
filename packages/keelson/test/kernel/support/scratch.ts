import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { projectPath } from 'keelson';

type Files = Record<string, string | Buffer>;

const folders: string[] = [];
afterAll(
  () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
  300_000,
);

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function scratchFolder(files: Files = {}) {
  folders.push(mkdtempSync(join(tmpdir(), 'keelson-')));
  return writeFiles(folders.at(-1)!, files);
}

/** A copy of the built application, with `files` laid over it. */
export function builtCopy(files: Files = {}, project = projectPath()) {
  const folder = scratchFolder();
  for (const name of ['package.json', 'dist/app', 'dist/config', 'templates', 'public', 'locales'])
    if (existsSync(join(project, name)))
      cpSync(join(project, name), join(folder, name), { recursive: true });
  symlinkSync(join(project, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return writeFiles(folder, files);
}

/** A built project with the kernel alone. Each argument is the body of a wiring function. */
export function kernelProject(
  { dependencies = '', middleware = '', routes = '' },
  files: Files = {},
) {
  const file = (signature: string, body: string) =>
    `import * as k from '#kernel';\nexport async function ${signature} { ${body} }`;
  return builtCopy({
    'dist/app/dependencies.js': file('dependencies(container)', dependencies),
    'dist/app/middleware.js': file('middleware(app)', middleware),
    'dist/app/routes.js': file('routes(router)', routes),
    ...files,
  });
}
