// npm run remove

import { createInterface } from 'node:readline/promises';
import { parseArgs } from 'node:util';
import { ROOT } from '../build/compiler.js';
import { isInteractive, Refusal, runTool } from '../project/command-line.js';
import { Project } from '../project/project.js';
import { chooseParts, PART_LIST } from './choose-parts.js';
import { findObstacles } from './find-obstacles.js';
import { Manifest } from './manifest.js';
import { PARTS } from './parts.js';
import { RemovalPlan } from './plan-removal.js';
import { updateLock } from './update-lock.js';

const HELP = `Usage: npm run remove -- PART… [--dry-run] [--yes] [--force]

${PART_LIST}

  --dry-run  List the changes and make none
  --yes      Do not ask
  --force    Go on even if that deletes or breaks your own work`;

await runTool(async () => {
  const flag = /** @type {const} */ ({ type: 'boolean' });
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'dry-run': flag,
      yes: { ...flag, short: 'y' },
      force: flag,
      help: { ...flag, short: 'h' },
    },
  });
  if (values.help || positionals.length === 0) return console.log(HELP);
  // Without the `--`, npm takes this flag for itself and only leaves a variable.
  const isDryRun = values['dry-run'] || process.env.npm_config_dry_run === 'true';

  const project = new Project(ROOT);
  const manifest = new Manifest(project);
  const { all, dependents } = chooseParts(positionals);
  const names = all.filter((name) => !manifest.removed.includes(name));
  if (names.length === 0) return console.log('Already removed; there is nothing to do.');
  for (const name of dependents.filter((dependent) => names.includes(dependent))) {
    console.log(`${name} goes too, since it needs ${PARTS[name]?.needs?.join(' and ')}.`);
  }

  const plan = new RemovalPlan(
    project,
    names.flatMap((name) => PARTS[name] ?? []),
    (name) => manifest.isAsShipped(name),
  );
  if (isDryRun)
    console.log(
      [
        ...plan.deletions.map((file) => `delete  ${file}`),
        ...[...plan.edits.keys()].map((file) => `edit    ${file}`),
      ].join('\n'),
    );
  if (!values.force) refuseIfUnsafe(plan, manifest);
  const summary = `${names.join(', ')}: ${plan.deletions.length} files to delete, ${plan.edits.size} to edit.`;
  if (isDryRun) return console.log(`${summary} Nothing was changed.`);
  if (isInteractive() && !values.yes && !(await confirm(`${summary} Go on? [y/N] `)))
    throw new Refusal('Nothing was changed.');

  const originals = [...plan.edits.keys()].filter((file) => manifest.stateOf(file) === 'original');
  await plan.apply();
  for (const file of [...originals, ...plan.deletions]) manifest.record(file);
  manifest.removed.push(...names);
  await manifest.save();
  if (plan.edits.has('package.json')) await updateLock(project);
  console.log(
    `Removed ${names.join(', ')}. Your data was not touched.${plan.edits.has('package.json') ? ' "npm prune" clears node_modules.' : ''}`,
  );
});

/**
 * @param {RemovalPlan} plan
 * @param {Manifest} manifest
 */
function refuseIfUnsafe(plan, manifest) {
  const obstacles = manifest.exists
    ? findObstacles(plan, manifest)
    : [
        'tools/remove/manifest.json is missing, so your changes cannot be told from the originals. The creator writes it',
      ];
  if (obstacles.length === 0) return;
  throw new Refusal(
    `Nothing was changed, because:\n${obstacles.map((line) => `  ${line}`).join('\n')}\nMove or change these first, or add --force.`,
  );
}

/** @param {string} question */
async function confirm(question) {
  const terminal = createInterface(process.stdin, process.stdout);
  return /^y/i.test(await terminal.question(question).finally(() => terminal.close()));
}
