// npm run remove

import { parseArgs } from 'node:util';
import { Moves } from '../merge/moves.js';
import { PART_LIST, readParts, withDependents } from '../parts/choose-parts.js';
import { Originals } from '../parts/originals.js';
import { PARTS } from '../parts/parts.js';
import { confirm, FLAG, isDryRun, Refusal, runTool } from '../project/command-line.js';
import { updateLocks } from '../project/package-manager.js';
import { ROOT } from '../project/project-root.js';
import { Project } from '../project/project.js';
import { mismatchOf, readRecord, RECORD, recordText } from '../project/record.js';
import { render } from '../skeleton/render.js';
import { findObstacles } from './find-obstacles.js';
import { RemovalPlan } from './plan-removal.js';

const HELP = `Usage: npm run remove -- PART… [--dry-run] [--yes] [--force]

${PART_LIST}

  --dry-run  List the changes and make none
  --yes      Do not ask
  --force    Go on even if that deletes or breaks your own work`;

await runTool(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'dry-run': FLAG,
      yes: { ...FLAG, short: 'y' },
      force: FLAG,
      help: { ...FLAG, short: 'h' },
    },
  });
  if (values.help || positionals.length === 0) return console.log(HELP);

  const project = new Project(ROOT);
  const record = readRecord(project);
  const present = record?.parts ?? Object.keys(PARTS);
  const named = readParts(positionals);
  const names = withDependents(named).filter((name) => present.includes(name));
  if (names.length === 0) return console.log('Already removed; there is nothing to do.');
  for (const name of names.filter((dependent) => !named.includes(dependent)))
    console.log(`${name} goes too, since it needs ${PARTS[name]?.needs?.join(' and ')}.`);

  const files = await render({ title: record?.title ?? 'app', parts: present });
  const moves = new Moves(project, files);
  const originals = new Originals(moves, present);
  const plan = new RemovalPlan(
    moves,
    names.flatMap((name) => PARTS[name] ?? []),
    (name) => originals.isAsShipped(name),
  );
  if (isDryRun(values)) {
    for (const file of plan.deletions) console.log(`delete  ${file}`);
    for (const file of plan.edits.keys()) console.log(`edit    ${file}`);
  }
  const mismatch = mismatchOf(record);
  if (!values.force) refuseIfAny(mismatch ? [mismatch] : findObstacles(plan, originals));
  const summary = `${names.join(', ')}: ${plan.deletions.length} files to delete, ${plan.edits.size} to edit.`;
  if (isDryRun(values)) return console.log(`${summary} Nothing was changed.`);
  await confirm(summary, values);

  await plan.apply();
  const parts = present.filter((name) => !names.includes(name));
  if (record) project.write(RECORD, await recordText(project, { ...record, parts }));
  console.log(`Removed ${names.join(', ')}. Your data was not touched.`);
  if (!plan.edits.has('package.json')) return;
  const { ok, output } = await updateLocks(project);
  if (ok) console.log('"npm prune" clears node_modules.');
  else console.error(`${output}\nThe lock file could not be updated. "npm install" will do it.`);
});

/** @param {string[]} obstacles */
function refuseIfAny(obstacles) {
  if (obstacles.length === 0) return;
  throw new Refusal(
    `Nothing was changed, because:\n${obstacles.map((line) => `  ${line}`).join('\n')}\nTake your own work out of these files first, or add --force.`,
  );
}
