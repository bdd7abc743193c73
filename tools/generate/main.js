// npm run generate

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ROOT, TSC } from '../build/compiler.js';
import { Refusal, runTool } from '../project/command-line.js';
import { Project } from '../project/project.js';
import { addWiring } from './add-wiring.js';
import { action } from './kinds/action.js';
import { command } from './kinds/command.js';
import { middleware } from './kinds/middleware.js';
import { migration } from './kinds/migration.js';
import { resource } from './kinds/resource.js';
import { Name } from './names.js';

/**
 * @typedef {object} Generated
 * @property {Record<string, string>} files
 * @property {import('./add-wiring.js').Wiring[]} wiring
 * @property {string} next What the user can do now.
 */
/** @typedef {(name: Name, context: { project: Project, typed: string }) => Generated} Kind */

/** @type {Map<string, Kind>} */
const KINDS = new Map(Object.entries({ action, resource, middleware, command, migration }));
const HELP = `Usage: npm run generate -- ${[...KINDS.keys()].join('|')} NAME`;
const project = new Project(ROOT);

await runTool(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return console.log(HELP);
  const [kind = '', ...words] = positionals;
  const generate = KINDS.get(kind);
  if (!generate || words.length === 0) throw new Refusal(HELP);

  const typed = words.join(' ');
  const { files, wiring, next } = generate(Name.read(typed, kind), { project, typed });
  const taken = Object.keys(files).filter((file) => project.has(file));
  if (taken.length > 0)
    throw new Refusal(
      `Nothing was written, because these exist:\n${taken.map((file) => `  ${file}`).join('\n')}`,
    );

  const changes = new Map(Object.entries(files));
  for (const addition of wiring) {
    const file = `app/${addition.to}.ts`;
    changes.set(file, addWiring(changes.get(file) ?? project.read(file), addition));
  }
  for (const [file, text] of changes) changes.set(file, await project.format(file, text));

  writeUnlessItBreaks(changes);
  for (const file of changes.keys()) console.log(`${file in files ? 'create' : 'edit  '}  ${file}`);
  console.log(`\n${next}`);
});

/**
 * A name can clash with a class, a table or a route that exists. The application's own check knows.
 * @param {Map<string, string>} changes
 */
function writeUnlessItBreaks(changes) {
  const before = [...changes.keys()].map((file) => ({
    file,
    text: project.has(file) ? project.read(file) : undefined,
  }));
  const write = () => changes.forEach((text, file) => project.write(file, text));
  write();
  const problem = check();
  if (!problem) return;

  for (const { file, text } of before) {
    if (text === undefined) project.delete(file);
    else project.write(file, text);
  }
  if (!check())
    throw new Refusal(
      `${problem}\nNothing was written, because of the clash above. Choose another name.`,
    );
  console.error(
    'The project did not pass "npm run cli -- check" before, so the result could not be checked.',
  );
  write();
}

function check() {
  if (!existsSync(TSC)) return undefined;
  const { status, stderr } = spawnSync(process.execPath, ['tools/build/cli.js', 'check'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  return status === 0 ? undefined : stderr;
}
