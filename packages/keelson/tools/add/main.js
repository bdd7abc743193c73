// npm run add

import { parseArgs } from 'node:util';
import { applyChanges } from '../merge/apply-changes.js';
import { mergeProject } from '../merge/merge-project.js';
import { PART_LIST, readParts, withNeeds } from '../parts/choose-parts.js';
import { secretsOf } from '../parts/secrets.js';
import { confirm, FLAG, isDryRun, Refusal, runTool } from '../project/command-line.js';
import { ROOT } from '../project/project-root.js';
import { Project } from '../project/project.js';
import { mismatchOf, readRecord, RECORD, recordText } from '../project/record.js';
import { render } from '../skeleton/render.js';
import { refuseClashes } from './refuse-clashes.js';

const HELP = `Usage: npm run add -- PART… [--dry-run] [--yes] [--no-install]

${PART_LIST}

  --dry-run     List the changes and make none
  --yes         Do not ask
  --no-install  Do not install, build or check`;

await runTool(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'dry-run': FLAG,
      yes: { ...FLAG, short: 'y' },
      'no-install': FLAG,
      help: { ...FLAG, short: 'h' },
    },
  });
  if (values.help || positionals.length === 0) return console.log(HELP);

  const project = new Project(ROOT);
  const named = readParts(positionals);
  const record = readRecord(project);
  const mismatch = mismatchOf(record);
  if (!record || mismatch) throw new Refusal(`Nothing was changed, because ${mismatch}.`);
  const parts = withNeeds([...record.parts, ...named]);
  const names = parts.filter((name) => !record.parts.includes(name));
  if (names.length === 0) return console.log('Already there; there is nothing to do.');
  for (const name of names.filter((needed) => !named.includes(needed)))
    console.log(`${name} comes too, since it is needed.`);

  const [before, after] = [await render(record), await render({ ...record, parts })];
  const changes = await mergeProject(project, before, after);
  refuseClashes(changes, names, new Map([...after].filter(([file]) => !before.has(file))));
  changes.files.set(RECORD, await recordText(project, { ...record, parts }));
  changes.secrets = secretsOf(parts).filter((name) => !secretsOf(record.parts).includes(name));
  console.log(changes.describe());
  const summary = `${names.join(', ')}: ${changes.summary()}`;
  if (isDryRun(values)) return console.log(`${summary} Nothing was changed.`);
  await confirm(summary, values);

  await applyChanges(changes, { checks: !values['no-install'] });
  console.log(`Added ${names.join(', ')}.`);
  if (names.includes('organisations'))
    console.log(
      `Tables that exist stay shared by all organisations.${parts.includes('example') ? ` So do the example's customers: take them out with "npm run remove -- example".` : ''}`,
    );
});
