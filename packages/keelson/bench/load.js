import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Refusal } from '../tools/project/command-line.js';
import { bench } from './contestants.js';

/**
 * Loads a server with wrk.
 * @param {import('./server-process.js').RunningServer} server
 * @param {import('./cases.js').Case} benchCase
 * @param {number} seconds
 */
export async function measure(server, { path, body, headers = {}, connections = 32 }, seconds) {
  const post = body
    ? `wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\nwrk.body = [==[${JSON.stringify(body)}]==]\n`
    : '';
  const report = `function done(s, latency) print("result", s.requests, s.errors.status + s.errors.read + s.errors.write + s.errors.connect, latency:percentile(99), s.duration) end`;
  const lines = Object.entries(headers).map(
    ([name, value]) => `wrk.headers["${name}"] = "${value}"\n`,
  );
  bench.write('.work/load.lua', lines.join('') + post + report);

  const before = await server.probe();
  const { requests, elapsed, p99 } = await wrk(server.url + path, connections, seconds);
  const after = await server.probe();
  return {
    rate: requests / (after.cpuSeconds - before.cpuSeconds),
    clockRate: requests / elapsed,
    p99,
  };
}

/**
 * @param {string} url
 * @param {number} connections
 * @param {number} seconds
 */
async function wrk(url, connections, seconds) {
  const args = [
    '-t1',
    `-c${connections}`,
    `-d${seconds}s`,
    '--timeout',
    '10s',
    '-s',
    join(bench.root, '.work/load.lua'),
    url,
  ];
  const { stdout } = await promisify(execFile)('wrk', args).catch((error) => {
    throw error.code === 'ENOENT'
      ? new Refusal('The benchmark needs wrk. Install it with apt or brew.')
      : error;
  });
  const [requests = 0, errors, microseconds = 0, duration = 0] =
    /^result\s+(.*)/m.exec(stdout)?.[1]?.split(/\s+/).map(Number) ?? [];
  if (requests === 0 || errors !== 0)
    throw new Error(`Requests to ${url} failed under load.\n${stdout}`);
  return { requests, elapsed: duration / 1e6, p99: microseconds / 1000 };
}
