// npm run generate

import { underBuildLock } from '../build/build-lock.js';
import { Refusal, runTool } from '../project/command-line.js';
import { ROOT } from '../project/project-root.js';
import { Project } from '../project/project.js';
import { addField } from './add-field.js';
import { addWiring } from './add-wiring.js';
import { Name } from './names.js';
import { HELP, readCommandLine } from './read-request.js';
import { recording, recordOf } from './recorded-resources.js';
import { copyTemplates, loadTemplate } from './templates.js';
import { tidied } from './tidied.js';
import { writeUnlessItBreaks } from './write-checked.js';

const project = new Project(ROOT);

await runTool(async () => {
  const { task, kind, request, isDryRun } = readCommandLine();
  if (task === 'help') return console.log(HELP);
  if (task === 'templates') return copyTemplates(project, isDryRun);
  const generate = await loadTemplate(project, kind);

  // No other build sees the files before they are whole and checked.
  await underBuildLock(ROOT, async () => {
    if (kind === 'field') return addField({ project, ...request }, isDryRun);
    const generated = generate(Name.read(request.typed, kind), { project, ...request });
    const { migrations } = generated;
    if (request.rows.length > 0 && !migrations)
      throw new Refusal(
        'Your generators/resource.js is older than --rows. Delete it, or copy the templates again.',
      );
    if (request.flags.organisation && !generated.isScoped)
      throw new Refusal(
        'Your generators/resource.js is older than --organisation. Delete it, or copy the templates again.',
      );
    if (request.flags.audited && !generated.isAudited)
      throw new Refusal(
        'Your generators/resource.js is older than --audited. Delete it, or copy the templates again.',
      );
    if (request.flags.csv && !generated.hasCsv)
      throw new Refusal(
        'Your generators/resource.js is older than --csv. Delete it, or copy the templates again.',
      );
    const record =
      kind === 'resource' && migrations
        ? await recording(project, recordOf(request, migrations))
        : [];
    const changes = new Map([...(await changesFor(generated)), ...record]);
    const lines = [...changes.keys()].map(
      (file) => `${project.has(file) ? 'edit  ' : 'create'}  ${file}`,
    );
    if (!isDryRun) await writeUnlessItBreaks(project, changes);
    console.log(`${lines.join('\n')}\n\n${isDryRun ? 'Nothing was written.' : generated.next}`);
  });
});

/** @param {import('./index.js').Generated} generated */
async function changesFor({ files, shared = {}, wiring }) {
  const taken = Object.keys(files).filter((file) => project.has(file));
  if (taken.length > 0)
    throw new Refusal(
      `Nothing was written, because these exist:\n${taken.map((file) => `  ${file}`).join('\n')}`,
    );

  const missing = Object.entries(shared).filter(([file]) => !project.has(file));
  const changes = tidied({ ...Object.fromEntries(missing), ...files });
  for (const addition of wiring) {
    const file = `app/${addition.to}.ts`;
    changes.set(file, addWiring(changes.get(file) ?? project.read(file), addition));
  }
  // Prettier may need a second pass to settle a chain of calls.
  for (const [file, text] of changes)
    changes.set(file, await project.format(file, await project.format(file, text)));
  return changes;
}
