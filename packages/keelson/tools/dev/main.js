// npm run dev: compiles on each save, and restarts the application after each good build.

import { spawn } from 'node:child_process';
import { existsSync, watch } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { buildKernel } from '../build/build-kernel.js';
import { output } from '../build/compiler.js';
import { needTool } from '../project/dev-tools.js';
import { ROOT } from '../project/project-root.js';
import { applyReading, TypeReader } from '../types/type-reader.js';
import { Server } from './server.js';

const TSC = needTool('typescript', 'bin/tsc');
if (!buildKernel()) process.exit(1);

const server = new Server();
const types = new TypeReader('.');
let isBuilt = false;

// In a process group of its own, so that the native compiler behind the script can be ended with it.
const isPosix = process.platform !== 'win32';
const compiler = spawn(
  process.execPath,
  [TSC, '--watch', '--preserveWatchOutput', '--pretty', String(Boolean(process.stdout.isTTY))],
  {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: isPosix,
  },
);
compiler.on('exit', () => void stop(1));

createInterface({ input: compiler.stdout }).on('line', (line) => {
  const errors = /Found (\d+) error/.exec(line)?.[1];
  if (errors === undefined) {
    if (line.trim() && !/Starting (?:incremental )?compilation/.test(line)) console.log(line);
  } else {
    void finishBuild(errors === '0');
  }
});

/** @param {boolean} compiles */
async function finishBuild(compiles) {
  isBuilt = compiles && (await addTypes());
  if (!isBuilt) return console.log('The code does not compile. Waiting for a change.');
  output.finish();
  server.restart();
}

async function addTypes() {
  try {
    return await applyReading(types.read(), 'development');
  } catch (error) {
    // A file may have changed again meanwhile, and then another build follows.
    console.error(error);
    return false;
  }
}

watchFolder(resolve(ROOT, process.env.CONFIG_DIR || 'config'), (file) =>
  /\.(?:js|json|ya?ml|toml|ini|xml|properties)$/i.test(file),
);
watchFolder(join(ROOT, 'config/env'), (file) => !file.startsWith('.'));
watchFolder(ROOT, (file) => file === '.env');
// The server lists the top level of public/ when it starts.
watchFolder(join(ROOT, 'public'), (_, event) => event === 'rename');

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void stop(0));

/**
 * @param {string} folder
 * @param {(file: string, event: string) => boolean} matters
 */
function watchFolder(folder, matters) {
  if (!existsSync(folder)) return;
  watch(folder, (event, file) => {
    if (isBuilt && file && matters(file, event)) server.restart();
  });
}

/** @param {number} exitCode */
async function stop(exitCode) {
  compiler.removeAllListeners('exit');
  try {
    if (isPosix) process.kill(-Number(compiler.pid));
    else compiler.kill();
  } catch {
    // It has ended already.
  }
  types.close();
  await server.stop();
  process.exit(exitCode);
}
