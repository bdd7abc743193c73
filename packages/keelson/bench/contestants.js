import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeProject } from '../tools/create/write-project.js';
import { addWiring } from '../tools/generate/add-wiring.js';
import { repository } from '../tools/pack/repository.js';
import { DEFAULT_PARTS, withNeeds } from '../tools/parts/choose-parts.js';
import { Refusal } from '../tools/project/command-line.js';
import { needTool } from '../tools/project/dev-tools.js';
import { npm } from '../tools/project/programs.js';
import { Project } from '../tools/project/project.js';

const TSC = needTool('typescript', 'bin/tsc');
export const bench = new Project(join(repository.root, 'packages/keelson/bench'));

const PEERS = {
  bare: {
    Fastify: 'fastify',
    'NestJS on Fastify': 'nest-fastify',
    'NestJS on Express': 'nest-express',
    Express: 'express',
  },
  full: { Fastify: 'fastify-full', 'Fastify, batching': 'fastify-full', NestJS: 'nest-full' },
};

/**
 * Installs and compiles the other frameworks.
 * @param {keyof typeof PEERS} kind
 */
export async function preparePeers(kind) {
  if (!bench.has('node_modules')) await npm(bench.root, ['ci', '--ignore-scripts'], { show: true });
  execFileSync(process.execPath, [TSC], { cwd: bench.root, stdio: 'inherit' });
  return Object.entries(PEERS[kind]).map(([name, script]) => ({
    name,
    cwd: bench.root,
    script: `.work/peers/${script}.js`,
    env: name.endsWith('batching') ? { BATCH_READS: 'on' } : {},
  }));
}

/**
 * Makes a real project with the creator, adds routes to it and builds it.
 * @param {'bare' | 'as created'} kind
 * @param {('bench' | 'soak' | 'job')[]} routes
 * @param {string[]} more Parts beside the six of a project as created.
 */
export async function prepareKeelson(kind, routes = ['bench'], more = []) {
  // Anywhere else in the repository, its `npm test` would find the project's tests.
  const folder = join(repository.root, 'data/bench');
  const project = new Project(join(folder, [kind, ...routes, ...more].join('-').replace(' ', '-')));
  rmSync(project.root, { recursive: true, force: true });
  await writeProject(project, kind === 'bare' ? [] : withNeeds([...DEFAULT_PARTS, ...more]));
  symlinkSync(
    join(repository.root, 'node_modules'),
    join(project.root, 'node_modules'),
    'junction',
  );

  addRoutes(project, kind, routes);
  await npm(project.root, ['run', '--silent', 'build'], { show: true });
  return { name: `Keelson, ${kind}`, cwd: project.root, script: 'dist/app/main.js' };
}

/**
 * @param {Project} project
 * @param {'bare' | 'as created'} kind
 * @param {('bench' | 'soak' | 'job')[]} routes
 */
export function addRoutes(project, kind, routes) {
  if (kind === 'bare')
    project.write('app/middleware.ts', 'export function middleware(): void {}\n');
  for (const name of routes) {
    project.write(`app/${name}-routes.ts`, bench.read(`keelson/${name}-routes.ts.txt`));
    const imports = { [`${name}Routes`]: `./${name}-routes.js` };
    project.write(
      'app/routes.ts',
      addWiring(project.read('app/routes.ts'), {
        to: 'routes',
        imports,
        statement: `${name}Routes($)`,
      }),
    );
  }
  for (const job of routes.includes('job') ? ['EmptyJob', 'HangingJob'] : [])
    project.write(
      'app/dependencies.ts',
      addWiring(project.read('app/dependencies.ts'), {
        to: 'dependencies',
        imports: { Job: './src/application/jobs/job.js', [job]: './job-routes.js' },
        statement: `$.bind(Job).to(${job})`,
      }),
    );
}

/**
 * A project as created, with generated resources.
 * @param {string[]} resources The words of each after `generate resource`.
 * @param {string[]} more Further parts.
 */
export async function prepareWithResources(resources, more = []) {
  const contestant = await prepareKeelson('as created', [], more);
  for (const words of resources) {
    const { ok, output } = await npm(contestant.cwd, [
      'run',
      'generate',
      '--',
      'resource',
      ...words.split(' '),
    ]);
    if (!ok) throw new Refusal(output);
  }
  await npm(contestant.cwd, ['run', '--silent', 'build'], { show: true });
  return contestant;
}
