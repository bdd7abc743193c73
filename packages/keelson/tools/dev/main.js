// npm run dev: compiles on each save, and restarts the application after each good build.

import { existsSync, watch } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Builder } from '../build/builder.js';
import { Refusal } from '../project/command-line.js';
import { needTool } from '../project/dev-tools.js';
import { ROOT } from '../project/project-root.js';
import { Server } from './server.js';

const POLL_MILLISECONDS = 150;

needTool('typescript', 'bin/tsc');
const builder = new Builder({ environment: 'development', errors: process.stdout });
const server = new Server();
let haveSettingsChanged = false;
let isStopping = false;

watchFolder(resolve(ROOT, process.env.CONFIG_DIR || 'config'), (file) =>
  /\.(?:js|json|ya?ml|toml|ini|xml|properties)$/i.test(file),
);
watchFolder(join(ROOT, 'config/env'), (file) => !file.startsWith('.'));
watchFolder(join(ROOT, 'locales'), (file) => /\.ya?ml$/i.test(file));
watchFolder(ROOT, (file) => file === '.env');
// The server lists the top level of public/ when it starts.
watchFolder(join(ROOT, 'public'), (_, event) => event === 'rename');

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void stop());

// The sources are polled: watching a tree misses saves on Node 20, and in a container's mounted folder.
while (!isStopping) {
  const start = performance.now();
  const hasCodeChanged = builder.seesChanges();
  // However large the project, looking takes at most a twentieth of the time.
  const pause = Math.max(POLL_MILLISECONDS, 20 * (performance.now() - start));
  if (hasCodeChanged || haveSettingsChanged) await refresh(hasCodeChanged);
  await sleep(pause);
}

/** @param {boolean} hasCodeChanged */
async function refresh(hasCodeChanged) {
  haveSettingsChanged = false;
  const isBuilt = await builder.build({ ifStale: !hasCodeChanged }).catch(async (error) => {
    builder.close();
    // Ctrl-C ends the compiler too, and its failure gets here before the signal does.
    await sleep(POLL_MILLISECONDS);
    if (!isStopping) console.error(error instanceof Refusal ? error.message : error);
  });
  // After a save during the build, another build follows.
  if (isStopping || builder.seesChanges()) return;
  if (isBuilt) await server.restart();
  else console.log('The code does not compile. Waiting for a change.');
}

/**
 * @param {string} folder
 * @param {(file: string, event: string) => boolean} matters
 */
function watchFolder(folder, matters) {
  if (!existsSync(folder)) return;
  watch(folder, (event, file) => (haveSettingsChanged ||= Boolean(file && matters(file, event))));
}

async function stop() {
  isStopping = true;
  builder.close();
  await server.stop();
  process.exit(0);
}
