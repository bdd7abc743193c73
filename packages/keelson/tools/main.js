#!/usr/bin/env node
// The command behind a project's npm scripts.

import { Refusal, runTool } from './project/command-line.js';

const TOOLS = {
  dev: () => import('./dev/main.js'),
  build: () => import('./build/main.js'),
  test: () => import('./build/test.js'),
  cli: () => import('./build/cli.js'),
  generate: () => import('./generate/main.js'),
  add: () => import('./add/main.js'),
  remove: () => import('./remove/main.js'),
  profile: () => import('./profile/main.js'),
};

const [name = '--help'] = process.argv.splice(2, 1);
// pnpm passes on the `--` that npm drops.
if (process.argv[2] === '--') process.argv.splice(2, 1);

await runTool(async () => {
  const usage = `Usage: keelson ${Object.keys(TOOLS).join('|')} …`;
  if (['--help', '-h'].includes(name)) return console.log(usage);
  const tool = Object.entries(TOOLS).find(([known]) => known === name)?.[1];
  if (!tool) throw new Refusal(usage);
  await tool();
});
