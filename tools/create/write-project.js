import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseDocument } from 'yaml';
import { ROOT } from '../build/compiler.js';
import { Project } from '../project/project.js';
import { Manifest } from '../remove/manifest.js';
import { PARTS } from '../remove/parts.js';
import { covers, RemovalPlan } from '../remove/plan-removal.js';
import { updateLock } from '../remove/update-lock.js';
import { packageName } from './package-name.js';
import { REPOSITORY, SKELETON, STOWED } from './repository.js';

const skeleton = new Project(ROOT);

/**
 * Writes a new project into an empty folder.
 * @param {Project} project
 * @param {string[]} without
 */
export async function writeProject(project, without) {
  const title = basename(project.root);
  copySkeleton(project);
  await personalize(project, title);
  await new RemovalPlan(project, [
    REPOSITORY,
    ...without.flatMap((name) => PARTS[name] ?? []),
  ]).apply();
  writeSecrets(project, without);

  const manifest = new Manifest(project);
  manifest.removed = without;
  manifest.recordAll();
  await manifest.save();
  await updateLock(project);
}

/** @param {Project} project */
function copySkeleton(project) {
  for (const file of SKELETON.flatMap((path) => skeleton.list(path))) {
    if (!covers(REPOSITORY.files, file)) project.write(file, readFileSync(join(ROOT, file)));
  }
  for (const [file, copy] of Object.entries(STOWED))
    project.write(file, skeleton.read(skeleton.has(file) ? file : copy));
  project.write('.gitignore', project.read('.gitignore').replace(/^\/(?:tools|test)\/.*\n/gm, ''));
  project.write('.github/workflows/ci.yml', skeleton.read('tools/create/templates/workflow.yml'));
  for (const folder of ['log', 'data']) project.write(`${folder}/.gitkeep`, '');
}

/**
 * @param {Project} project
 * @param {string} title
 */
async function personalize(project, title) {
  /** @type {(file: string, text: string) => Promise<void>} */
  const write = async (file, text) => project.write(file, await project.format(file, text));

  // Prettier is a dependency of the creator, and only a tool of the project.
  const {
    name,
    version,
    dependencies: { prettier, ...dependencies },
    devDependencies,
    ...rest
  } = JSON.parse(project.read('package.json'));
  const manifest = {
    name: packageName(title),
    version: '0.1.0',
    private: true,
    ...rest,
    dependencies,
    devDependencies: Object.fromEntries(
      Object.entries({ ...devDependencies, prettier }).sort(([a], [b]) => a.localeCompare(b, 'en')),
    ),
  };
  await write('package.json', JSON.stringify(manifest, undefined, 2));

  const knip = JSON.parse(project.read('knip.json'));
  await write(
    'knip.json',
    JSON.stringify({
      ...knip,
      entry: knip.entry.filter((/** @type {string} */ glob) => !/system|test\/kernel/.test(glob)),
      ignore: undefined,
      ignoreBinaries: undefined,
    }),
  );
  for (const file of ['tools/tsconfig.json', 'test/tsconfig.json']) {
    const { exclude, ...options } = JSON.parse(project.read(file));
    await write(file, JSON.stringify(options));
  }

  const settings = parseDocument(project.read('config/global.yaml'));
  settings.setIn(['app', 'name'], title);
  await write('config/global.yaml', settings.toString());
  await write(
    'README.md',
    skeleton
      .read('tools/create/templates/readme.md')
      .replace('TITLE', () => title.replace(/[\\`*_[\]<>#]/g, '\\$&')),
  );
}

/**
 * @param {Project} project
 * @param {string[]} without
 */
function writeSecrets(project, without) {
  const secrets = { SESSION_SECRET: ['auth'], POSTGRES_PASSWORD: ['database', 'docker'] };
  const lines = Object.entries(secrets)
    .filter(([, parts]) => !parts.some((part) => without.includes(part)))
    .map(([name]) => `${name}=${randomBytes(32).toString('hex')}\n`);
  writeFileSync(
    join(project.root, '.env'),
    `# Secrets and settings of this machine. Git ignores this file.\n${lines.join('')}`,
    { mode: 0o600 },
  );
}
