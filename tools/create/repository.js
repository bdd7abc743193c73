/** What the creator copies. Local config, logs and data are not among it. */
export const SKELETON = [
  'app/',
  'config/schema.ts',
  'config/global.yaml',
  'config/env/',
  'config/local.yaml.example',
  'docs/',
  'public/',
  'templates/',
  'test/',
  'tools/',
  '.dockerignore',
  '.oxlintrc.json',
  '.prettierignore',
  '.prettierrc.json',
  'docker-compose.yml',
  'Dockerfile',
  'jest.config.js',
  'knip.json',
  'LICENSE',
  'package.json',
  'tsconfig.json',
];

/** npm leaves these out of a package, so `prepare` keeps copies under other names. */
export const STOWED = {
  '.gitignore': 'tools/create/stowed/gitignore',
  'package-lock.json': 'tools/create/stowed/lock.json',
};

/**
 * What belongs to Keelson's own repository. It leaves a new project as a part would.
 * @type {import('../remove/parts.js').Part}
 */
export const REPOSITORY = {
  summary: "Keelson's own tools, tests and pages",
  files: [
    'tools/create/',
    'tools/bench/',
    'test/express/',
    'test/kernel/',
    'test/tools/',
    'test/system/',
    'docs/performance.md',
    'docs/interface.md',
    'docs/screenshot.png',
    'CONTRIBUTING.md',
  ],
  packages: ['@clack/prompts', 'fast-check', 'playwright-core'],
  manifestKeys: [
    ...['bin', 'files', 'keywords', 'description', 'license'],
    ...[
      'prepare',
      'create',
      'bench',
      'soak',
      'test:postgres',
      'test:express',
      'test:faults',
      'test:promises',
      'test:browser',
      'test:projects',
      'test:image',
    ].map((name) => `scripts.${name}`),
  ],
};
