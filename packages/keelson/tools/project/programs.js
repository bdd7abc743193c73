import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from './command-line.js';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Runs a program, and passes SIGTERM on to it. What it prints is given back, unless it is shown.
 * @param {string} cwd
 * @param {string[]} words
 */
export async function runProgram(
  cwd,
  [command = '', ...args],
  { show = false, env = process.env } = {},
) {
  const child = spawn(command, args, {
    cwd,
    env,
    stdio: show ? 'inherit' : ['ignore', 'pipe', 'pipe'],
    shell: command !== process.execPath && process.platform === 'win32',
  });

  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk) => (output += chunk));
  const stop = () => child.kill();
  process.on('SIGTERM', stop);
  const [code, signal] = await once(child, 'close').catch((error) => [(output += String(error))]);
  process.off('SIGTERM', stop);
  // Ctrl-C reaches the child too, whose end may be reported before this process's own signal.
  return { ok: code === 0, output, wasStopped: STOP_SIGNALS.includes(signal) };
}

/**
 * Runs the npm that started this tool, or else the one on the path.
 * @param {string} cwd
 * @param {string[]} args
 * @param {{ show?: boolean }} [options]
 */
export function npm(cwd, args, options) {
  const script = process.env.npm_execpath;
  const command = script?.endsWith('npm-cli.js') ? [process.execPath, script] : ['npm'];
  return runProgram(cwd, [...command, ...args], { ...options, env: withoutNpmContext() });
}

/** The npm that started this tool passes on its own project's settings. */
export function withoutNpmContext() {
  const own = /^npm_(?:package|lifecycle|config_(?:local_prefix|call|package|loglevel|workspace))/i;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
}

/**
 * @param {string} cwd
 * @param {string[]} args
 * @param {string} [input]
 */
export function git(cwd, args, input) {
  const result = spawnSync('git', args, { cwd, input, maxBuffer: Infinity });
  if (result.error) throw new Refusal(`This needs git, which did not run: ${result.error.message}`);
  return result;
}

/**
 * @template T
 * @param {(folder: string) => T} work
 * @returns {Promise<Awaited<T>>}
 */
export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'keelson-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
