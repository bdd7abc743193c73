import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { projectPath } from '../project/project-path.js';
import { Mistakes, StartupError } from '../project/startup-error.js';
import { messageOf } from '../values/is-error.js';
import { configFiles } from './config-files.js';
import { Config, OVERRIDE } from './config.js';
import { parseDotenv } from './formats/dotenv.js';
import type { Warn } from './formats/syntax-error.js';
import { kernelSettings } from './kernel-settings.js';
import { unquoteVariables } from './quoted-variables.js';
import { decodeConfig, readConfigFile } from './read-config-file.js';
import { flattenSchema, type Schema } from './schema.js';
import { SettingsMerger } from './settings-merger.js';

export interface ConfigSources {
  readonly schema: Schema;
  /** Usually `process.env`. It gains the variables of the `.env` file that it lacks. */
  readonly variables: NodeJS.ProcessEnv;
  readonly dotenvFile?: string;
  /** For the build, which asks for a setting of the kernel's and has neither the schema nor secrets. */
  readonly ignoresMistakes?: boolean;
  /** For a test: `local*` files are left out, and these settings come last. */
  readonly isolation?: {
    readonly overrides: Record<string, unknown>;
    readonly scratchDirectory: string;
  };
}

/** Merges defaults, files, `.env` and variables. Throws one error that lists every mistake. */
export async function loadConfig({
  schema,
  variables,
  dotenvFile,
  ignoresMistakes,
  isolation,
}: ConfigSources): Promise<Config> {
  const warnings: string[] = [];
  const settings = new Map([...flattenSchema(kernelSettings), ...flattenSchema(schema)]);
  const read = [...settings.values(), { env: 'NODE_ENV' }, { env: 'CONFIG_DIR' }];
  unquoteVariables(variables, read, (warning) => warnings.push(warning));
  const real = { ...variables };
  const dotenv = readDotenv(dotenvFile, (warning) => warnings.push(`.env: ${warning}`));
  for (const [name, value] of Object.entries(dotenv)) variables[name] ||= value;
  // `npm run dev` and `npm run cli` set DEFAULT_NODE_ENV.
  const environment = variables.NODE_ENV?.trim() || variables.DEFAULT_NODE_ENV || 'production';
  variables.NODE_ENV = environment;

  const mistakes = new Mistakes();
  const merger = new SettingsMerger(settings, environment, mistakes);
  // The limits on config files have to be known before the files are read.
  merger.addVariables('variable', variables, 'limits.config');

  const directory = variables.CONFIG_DIR ? resolve(variables.CONFIG_DIR) : projectPath('config');
  if (variables.CONFIG_DIR && !existsSync(directory)) {
    throw new StartupError(
      `CONFIG_DIR names ${directory}, which does not exist. Create it, or unset CONFIG_DIR.`,
    );
  }
  for (const file of configFiles(directory, environment, { local: !isolation })) {
    const source = variables.CONFIG_DIR ? file : relative(projectPath(), file);
    const bytes = Number(merger.entries.get('limits.configBytes')?.value);
    const depth = Number(merger.entries.get('limits.configDepth')?.value);
    try {
      const warn: Warn = (warning) => warnings.push(`${source}: ${warning}`);
      merger.addTree(source, await readConfigFile(file, { bytes, depth }, warn));
    } catch (error) {
      mistakes.add(`${source}: ${messageOf(error)}`);
    }
  }

  merger.addVariables('.env', dotenv);
  merger.addVariables('variable', real);
  if (isolation) {
    merger.addTree('createTestApp', {
      'log.directory': resolve(isolation.scratchDirectory, 'log'),
    });
    merger.addTree(OVERRIDE, isolation.overrides);
  }
  merger.checkRequired();
  if (!ignoresMistakes) mistakes.throwIfAny();
  return new Config(environment, merger.entries, isolation?.scratchDirectory, warnings);
}

function readDotenv(file: string | undefined, warn: Warn): Record<string, string> {
  if (!file || !existsSync(file)) return {};
  try {
    return parseDotenv(decodeConfig(readFileSync(file), 'env', warn), warn);
  } catch (error) {
    throw new StartupError(`.env: ${messageOf(error)}`);
  }
}
