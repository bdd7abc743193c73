import { join } from 'node:path';
import { PACKAGE } from '../project/keelson-package.js';
import { Project } from '../project/project.js';

/** Keelson's own repository, whose top level is the skeleton. */
export const repository = new Project(join(PACKAGE, '../..'));

/** What a new project gets. Local config, logs and data are not among it. */
export const SKELETON = [
  'app/',
  'config/schema.ts',
  'config/global.yaml',
  'config/env/',
  'config/local.yaml.example',
  'locales/',
  'public/',
  'templates/',
  'test/',
  '.dockerignore',
  '.gitattributes',
  '.gitignore',
  '.oxlintrc.json',
  '.prettierignore',
  '.prettierrc.json',
  'docker-compose.yml',
  'Dockerfile',
  'jest.config.js',
  'LICENSE',
  'tsconfig.json',
];

/** A project's own files, which the repository has for other purposes or not at all. */
export const TEMPLATES = {
  'README.md': 'readme.md',
  '.github/workflows/ci.yml': 'workflow.yml',
  'knip.json': 'knip.json',
  'pnpm-workspace.yaml': 'pnpm.yaml',
  'test/tsconfig.json': 'test-tsconfig.json',
};

/** The packages that only the creator and the package's own code and tests need. */
export const OWN_PACKAGES = [
  '@clack/prompts',
  '@types/express-serve-static-core',
  '@types/oidc-provider',
  '@types/pluralize',
  '@types/qs',
  'ajv',
  'ajv-formats',
  'axe-core',
  'fast-check',
  'jsonc-parser',
  'keelson',
  'oidc-provider',
  'openapi-fetch',
  'playwright-core',
  'pluralize',
  'postal-mime',
  'protobufjs',
  'smtp-server',
  'yaml',
];

/** What the package holds, beside its package.json, the manual and the skeleton. */
export const SHIPPED = [
  'dist/',
  'src/',
  'tools/main.js',
  ...[
    'add',
    'build',
    'dev',
    'generate',
    'jest',
    'merge',
    'parts',
    'profile',
    'project',
    'remove',
    'skeleton',
    'types',
  ].map((folder) => `tools/${folder}/`),
];
