import { pathToFileURL } from 'node:url';
import type { Container } from 'inversify';
import type { Config } from '../config/config.js';
import { loadConfig } from '../config/load-config.js';
import type { Schema } from '../config/schema.js';
import type { Application } from '../http/application.js';
import type { Router } from '../routing/router.js';
import { stackOf } from '../project/kernel-sources.js';
import { isError } from '../values/is-error.js';
import { projectPath } from '../project/project-path.js';
import { StartupError } from '../project/startup-error.js';

/** The functions of the three wiring files. Each may be async. */
export interface Wiring {
  readonly dependencies: (container: Container, config: Config) => unknown;
  readonly middleware: (app: Application, config: Config) => unknown;
  readonly routes: (router: Router, config: Config) => unknown;
}

export function loadSchema(): Promise<Schema> {
  return load('config/schema', 'schema');
}

/** The settings of a real process: with local files, `.env` and the environment's variables. */
export async function loadProcessConfig(): Promise<Config> {
  return loadConfig({
    schema: await loadSchema(),
    variables: process.env,
    dotenvFile: projectPath('.env'),
  });
}

export async function loadWiring(): Promise<Wiring> {
  return {
    dependencies: await load('app/dependencies', 'dependencies'),
    middleware: await load('app/middleware', 'middleware'),
    routes: await load('app/routes', 'routes'),
  };
}

// The kernel finds these files by their place, so it imports nothing of the application.
async function load<T>(file: string, name: string): Promise<T> {
  const exported = (await import(pathToFileURL(projectPath('dist', `${file}.js`)).href)) as Record<
    string,
    T | undefined
  >;
  const value = exported[name];
  if (value === undefined) throw new StartupError(`${file}.ts must export "${name}".`);
  return value;
}

/** What to tell a person about a failed start. */
export function explainFailure(error: unknown): string {
  if (error instanceof StartupError) return error.message;
  if (!isError(error)) return String(error);
  const early = /^Cannot access '(.+)' before initialization/.exec(error.message)?.[1];
  const hint = `${early} is used before its file has run: the imports form a cycle, or it is declared further down.\nBreak the cycle with a port; "npm run lint" shows its path.\n\n`;
  return (early ? hint : '') + (stackOf(error) ?? error.message);
}
