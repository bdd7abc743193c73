import { Draft } from '../project/draft.js';
import { VERSION } from '../project/keelson-package.js';
import { OWN_PACKAGES, repository, SKELETON, TEMPLATES } from './repository.js';

/**
 * A project with every part, from the repository's top level.
 * @returns {import('../project/draft.js').Files}
 */
export function gatherSkeleton() {
  const draft = new Draft([]);
  for (const file of SKELETON.flatMap((path) => repository.list(path)))
    if (!file.endsWith('.DS_Store')) draft.write(file, textOf(file));
  for (const [file, template] of Object.entries(TEMPLATES))
    draft.write(file, textOf(`packages/keelson/tools/pack/templates/${template}`));
  for (const folder of ['log', 'data']) draft.write(`${folder}/.gitkeep`, '');
  draft.write('package.json', JSON.stringify(projectManifest()));

  // A project has the package as a tarball in vendor/, where the repository has its workspace.
  draft.write(
    'Dockerfile',
    draft.read('Dockerfile').replace('COPY packages packages', 'COPY vendor vendor'),
  );
  for (const file of ['Dockerfile', '.dockerignore', '.gitignore'])
    draft.write(file, draft.read(file).replace(/^.*\bpackages\/.*\n/gm, ''));
  return draft.files;
}

/** @param {string} file */
function textOf(file) {
  const text = repository.read(file);
  if (text.includes('\0'))
    throw new Error(`${file} is not text, and the skeleton holds only text.`);
  return text.replaceAll('\r\n', '\n');
}

function projectManifest() {
  const { name, version, description, keywords, license, bin, files, workspaces, ...shared } =
    repository.readJson('package.json');
  const { dependencies, devDependencies, optionalDependencies, ...rest } = shared;
  // Prettier is a dependency of the creator, and only a tool of the project.
  const { prettier, ...atRunTime } = dependencies;
  const scripts = Object.entries({ ...rest.scripts, typecheck: 'tsc --noEmit' }).filter(
    ([script, command]) => !script.includes(':') && !command.includes('packages/keelson'),
  );
  return {
    name,
    version: '0.1.0',
    private: true,
    ...rest,
    scripts: Object.fromEntries(scripts),
    dependencies: forProject(atRunTime, { keelson: VERSION }),
    devDependencies: forProject(devDependencies, { prettier }),
    optionalDependencies,
  };
}

/**
 * @param {Record<string, string>} packages
 * @param {Record<string, string>} more
 */
function forProject(packages, more) {
  const kept = Object.entries(packages).filter(([name]) => !OWN_PACKAGES.includes(name));
  return Object.fromEntries(
    [...kept, ...Object.entries(more)].sort(([a], [b]) => a.localeCompare(b, 'en')),
  );
}
