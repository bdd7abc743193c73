#!/usr/bin/env node
// npm create keelson

import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { intro, log } from '@clack/prompts';
import { chooseParts, DEFAULT_PARTS, PART_LIST, readParts } from '../parts/choose-parts.js';
import { FLAG, isDryRun, isInteractive, Refusal, runTool } from '../project/command-line.js';
import { Project } from '../project/project.js';
import { upgrade } from '../upgrade/upgrade.js';
import { createProject, refuseUnlessEmpty } from './create-project.js';
import { askForFolder, askForParts } from './questions.js';

const HELP = `Usage: npm create keelson DIR -- [--with a,b] [--without a,b] [--no-install] [--no-git] [--start] [--yes]
       npm create keelson DIR -- --upgrade [--dry-run] [--force] [--base DIR] [--no-install] [--yes]

  --with        Add these parts, and those that they need
  --without     Leave out these parts, and those that need them
  --no-install  Do not install; an upgrade then does not build and check either
  --no-git      Do not make a git repository
  --start       Start the project when it is ready
  --yes         Ask nothing

  --upgrade     Bring the project in DIR to this version
  --dry-run     List the changes and make none
  --force       Go on although the project's copy of the kernel or tools was edited
  --base        A fresh project of version 0.1.0, if the first commit is not one

The parts:
${PART_LIST}`;

// `npm run` changes the folder, but a path is meant from where it was typed.
const HERE = resolve((process.env.npm_lifecycle_event === 'create' && process.env.INIT_CWD) || '.');

const LIST = /** @type {const} */ ({ type: 'string', multiple: true });
const TO_CREATE = { with: LIST, without: LIST, 'no-git': FLAG, start: FLAG };
const TO_UPGRADE = {
  'dry-run': FLAG,
  force: FLAG,
  base: /** @type {const} */ ({ type: 'string' }),
};

await runTool(async () => {
  const { values, positionals } = parseArgs({
    // npx passes on the `--` that npm create would drop.
    args: process.argv.slice(2).filter((argument) => argument !== '--'),
    allowPositionals: true,
    options: {
      ...TO_CREATE,
      ...TO_UPGRADE,
      upgrade: FLAG,
      'no-install': FLAG,
      yes: { ...FLAG, short: 'y' },
      help: { ...FLAG, short: 'h' },
    },
  });
  if (values.help) return console.log(HELP);
  const stray = Object.keys(values.upgrade ? TO_CREATE : TO_UPGRADE).find((flag) => flag in values);
  if (stray || (!values.upgrade && isDryRun(values)))
    throw new Refusal(
      `--${stray ?? 'dry-run'} ${values.upgrade ? 'does not go with' : 'needs'} --upgrade.`,
    );
  const asks = isInteractive() && !values.yes;
  const [folder, ...others] = positionals;
  if (others.length > 0 || (folder === undefined && !asks && !values.upgrade))
    throw new Refusal(`Name one folder, and put the flags after "--".\n\n${HELP}`);

  if (values.upgrade) {
    const base = values.base === undefined ? undefined : resolve(HERE, values.base);
    return upgrade(new Project(resolve(HERE, folder ?? '.')), { ...values, base });
  }
  if (values.start && values['no-install'])
    throw new Refusal('--start needs the install. Leave out --no-install.');

  intro('Keelson');
  const project = new Project(resolve(HERE, folder ?? (await askForFolder())));
  refuseUnlessEmpty(project.root);
  const { added, without } =
    asks && !values.with && !values.without
      ? await askForParts()
      : { added: readParts(values.with ?? []), without: readParts(values.without ?? []) };
  const parts = chooseParts(added, without);
  const dependents = DEFAULT_PARTS.filter((name) => ![...parts, ...without].includes(name));
  if (dependents.length > 0)
    log.info(`Left out too, since they need a part that is: ${dependents.join(', ')}`);
  await createProject(project, parts, HERE, values);
});
