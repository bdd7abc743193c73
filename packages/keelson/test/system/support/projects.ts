import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { projectPath } from 'keelson';
import { run, succeed } from '../../kernel/support/processes.js';
import { scratchFolder, writeFiles } from '../../kernel/support/scratch.js';
import { madeOnce } from './made-once.js';

export const CREATOR = ['node', projectPath('packages/keelson/tools/create/main.js')];

/** The tools are not compiled, so they are loaded from their sources. */
export const tool = (file: string) => import(projectPath('packages/keelson/tools', file));

export const withoutSecrets = ({ '.env': secrets, ...files }: Record<string, string>) => ({
  ...files,
  '.env': secrets.replace(/=.*/g, '').split('\n').sort().join('\n'),
});

/** What `npm run` would start. Starting npm for it would add a quarter of a second each time. */
function scriptIn(root: string, script: string, args: string[]): Parameters<typeof run> {
  const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const PATH = `${join(root, 'node_modules/.bin')}:${process.env.PATH}`;
  return [root, ['sh', '-c', `${scripts[script]} "$@"`, script, ...args], { PATH }];
}

export function projectAt(root: string) {
  return {
    root,
    read: (file: string) => readFileSync(join(root, file), 'utf8'),
    write: (files: Record<string, string>) => writeFiles(root, files),
    /** Runs an npm script that has to succeed. */
    npm: (script: string, ...args: string[]) => succeed(...scriptIn(root, script, args)),
    attempt: (script: string, ...args: string[]) => run(...scriptIn(root, script, args)),
    git: (...args: string[]) =>
      succeed(root, ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args]),
    /** Replaces a piece of a file, which has to be there. */
    edit(file: string, old: string | RegExp, text: string) {
      const before = readFileSync(join(root, file), 'utf8');
      if (before.replace(old, text) === before) throw new Error(`${file} lacks ${old}`);
      writeFiles(root, { [file]: before.replace(old, text) });
    },
    /** Moves a file as an editor does, with its imports and those that lead to it. */
    move(from: string, to: string) {
      const placeOf = (file: string) => (file === from ? to : file);
      for (const file of listFiles(root, '').filter(
        (each) => each.endsWith('.ts') || each === from,
      )) {
        const text = readFileSync(join(root, file), 'utf8').replace(
          /(?<=(?:from|module) ')\.[^']+/g,
          (path) => {
            const target = placeOf(join(dirname(file), path).replace(/js$/, 'ts'));
            return relative(dirname(placeOf(file)), target)
              .replace(/^(?!\.)/, './')
              .replace(/ts$/, 'js');
          },
        );
        writeFiles(root, { [placeOf(file)]: text });
      }
      rmSync(join(root, from));
    },
    /** The text of every file that the project would commit, and of its `.env`. */
    files: () =>
      Object.fromEntries(
        listFiles(root, '').map((file) => [file, readFileSync(join(root, file), 'utf8')]),
      ),
  };
}

/** What the creator wrote. `.ci/run` names an empty folder, so that all test files share it. */
export const WRITTEN = process.env.WRITTEN_PROJECTS ?? scratchFolder();

/** A project from the creator. It shares this repository's install. */
export async function newProject(without: string[] = [], added: string[] = []) {
  const flags = [`--without=${without.toSorted().join()}`, `--with=${added.toSorted().join()}`];
  const written = await madeOnce(join(WRITTEN, flags.join(''), 'shop'), (folder) =>
    succeed('/', [...CREATOR, folder, '--no-install', '--no-git', ...flags]),
  );
  const root = join(scratchFolder(), 'shop');
  cpSync(written, root, { recursive: true });
  symlinkSync(projectPath('node_modules'), join(root, 'node_modules'), 'junction');
  return projectAt(root);
}

/** The working tree, to be changed into another version of Keelson. It shares this one's install. */
export async function copyOfRepository() {
  const root = scratchFolder();
  const listed = await succeed(projectPath(), ['git', 'ls-files', '-co', '--exclude-standard']);
  for (const file of listed
    .trim()
    .split('\n')
    .filter((each) => existsSync(projectPath(each))))
    cpSync(projectPath(file), join(root, file));
  symlinkSync(projectPath('node_modules'), join(root, 'node_modules'), 'junction');
  return {
    ...projectAt(root),
    creator: ['node', join(root, 'packages/keelson/tools/create/main.js')],
  };
}

function listFiles(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(
      ({ name }) =>
        folder !== '' || !['node_modules', 'dist', '.git', 'log', 'data'].includes(name),
    )
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(root, `${folder}${entry.name}/`) : [folder + entry.name],
    );
}

/**
 * Compiles a project with its tests, and runs `cli check` and the tests that match. The others repeat
 * the skeleton's suite, so they run only under WHOLE_SUITES, which `.ci/release` sets.
 */
export async function expectToPass(project: ReturnType<typeof projectAt>, pattern?: string) {
  if (process.env.WHOLE_SUITES) await project.npm('test');
  else await (pattern ? project.npm('test', pattern) : project.npm('build', '--with-tests'));
  await project.npm('cli', 'check');
}
