import { relative } from 'node:path';
import { writeSecrets } from '../parts/secrets.js';
import { Refusal } from '../project/command-line.js';
import { install, lockFilesOf, updateLocks } from '../project/package-manager.js';
import { npm, STOP_SIGNALS } from '../project/programs.js';
import { Snapshot } from './snapshot.js';

/** @import { Changes } from './changes.js' */

/**
 * Writes the changes, installs, builds and checks. A conflict is left for the team and thrown as a
 * refusal. Any other failure, Ctrl-C too, leaves the project as it was.
 * @param {Changes} changes
 * @param {{ checks: boolean, installsAnew?: boolean }} options
 */
export async function applyChanges(changes, { checks, installsAnew }) {
  const { project, conflicts } = changes;
  const locks = lockFilesOf(project).map((file) => relative(project.root, file));
  let isInterrupted = false;
  const interrupt = () => (isInterrupted = true);
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  const files = [...changes.files.keys(), ...locks, 'package-lock.json'];
  if (changes.secrets.length > 0) files.push('.env');
  const snapshot = new Snapshot(project, files);

  /** @type {(failure: string, work: Promise<{ ok: boolean, output: string, wasStopped?: boolean }>) => Promise<void>} */
  const must = async (failure, work) => {
    const { ok, output, wasStopped } = await work;
    if (isInterrupted || wasStopped) throw new Refusal('Stopped. The project is as it was.');
    if (!ok) throw new Refusal(`${output.trim()}\n\n${failure}`);
  };
  try {
    for (const [file, content] of changes.files) {
      if (content === undefined) project.delete(file);
      else project.write(file, content);
    }
    if (changes.secrets.length > 0) writeSecrets(project, changes.secrets);

    if (changes.files.has('package.json') && !conflicts.includes('package.json')) {
      if (checks && installsAnew) snapshot.setModulesAside();
      console.log(checks ? 'Installing…' : 'Updating the lock file…');
      await must(
        'The install failed, so the project is as it was.',
        (checks ? install : updateLocks)(project),
      );
    }
    for (const script of checks && conflicts.length === 0
      ? [['build'], ['cli', '--', 'check']]
      : []) {
      const command = `npm run ${script.join(' ')}`;
      console.log(`${command}…`);
      await must(
        `"${command}" failed with the changes, so the project is as it was. Mend the cause above first, or add --no-install to get the changes unchecked.`,
        npm(project.root, ['run', '--silent', ...script]),
      );
    }
  } catch (error) {
    snapshot.restore();
    throw error;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
  snapshot.discard();
  refuseIfConflicts(conflicts);
}

/**
 * @param {string[]} files
 * @param {string} then
 */
export function refuseIfConflicts(files, then = 'run "npm install" and "npm run cli -- check"') {
  if (files.length === 0) return;
  throw new Refusal(
    `Both you and Keelson have changed the same lines of:\n${files.map((file) => `  ${file}`).join('\n')}\nAll else is done. Settle what stands between <<<<<<< and >>>>>>>, keeping what both sides mean: Keelson's may be a guard or a fix. Then ${then}.`,
  );
}
