/**
 * Brings the lock file in line with package.json. Taking packages out needs no network.
 * @param {import('../project/project.js').Project} project
 */
export async function updateLock(project) {
  if (!project.has('package-lock.json')) return;
  const { ok, output } = await project.npm([
    'install',
    '--package-lock-only',
    '--prefer-offline',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);
  if (!ok)
    console.error(`${output}\nThe lock file could not be updated. "npm install" will do it.`);
}
