import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, TSC } from '../build/compiler.js';
import { writeProject } from '../create/write-project.js';
import { addWiring } from '../generate/add-wiring.js';
import { Project } from '../project/project.js';
import { PARTS } from '../remove/parts.js';

export const bench = new Project(join(ROOT, 'tools/bench'));

/** Installs and compiles the other frameworks. */
export async function preparePeers() {
  if (!bench.has('node_modules')) await bench.npm(['ci', '--ignore-scripts'], { show: true });
  execFileSync(process.execPath, [TSC], { cwd: bench.root, stdio: 'inherit' });
  const scripts = {
    Fastify: 'fastify',
    'NestJS on Fastify': 'nest-fastify',
    'NestJS on Express': 'nest-express',
    Express: 'express',
  };
  return Object.entries(scripts).map(([name, script]) => ({
    name,
    cwd: bench.root,
    script: `.work/peers/${script}.js`,
  }));
}

/**
 * Makes a real project with the creator, adds routes to it and builds it.
 * @param {'bare' | 'as created'} kind
 * @param {('bench' | 'soak')[]} routes
 */
export async function prepareKeelson(kind, routes = ['bench']) {
  const project = new Project(
    join(bench.root, '.work', `${kind}-${routes.join('-')}`.replace(' ', '-')),
  );
  rmSync(project.root, { recursive: true, force: true });
  await writeProject(project, kind === 'bare' ? Object.keys(PARTS) : []);
  symlinkSync(join(ROOT, 'node_modules'), join(project.root, 'node_modules'), 'junction');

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
  execFileSync(process.execPath, [TSC], { cwd: project.root, stdio: 'inherit' });
  return { name: `Keelson, ${kind}`, cwd: project.root, script: 'dist/app/main.js' };
}
