import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { succeed } from '../../kernel/support/processes.js';
import { builtCopy } from '../../kernel/support/scratch.js';
import { ownPostgres } from '../support/own-postgres.js';
import { releasedProject } from '../support/release.js';

const SEED = process.env.FAULT_SEED ?? '1';
const PASSES = Number(process.env.FAULT_PASSES ?? 1);
jest.setTimeout(600_000 * PASSES);

const ORACLE = 'dist/packages/keelson/test/system/faults/accounts';
const ENGINES = Object.entries({
  SQLite: async () => undefined,
  PostgreSQL: async () => (await ownPostgres()).url,
});

async function runOracle(project: string, TEST_DATABASE_URL?: string) {
  const folder = builtCopy({}, project);
  for (const path of [ORACLE, 'dist/test/support/client.js'])
    cpSync(projectPath(path), join(folder, path), { recursive: true });
  const command = ['node', `${ORACLE}/oracle.js`, SEED, String(100 * PASSES)];
  const output = await succeed(folder, command, { TEST_DATABASE_URL, NODE_ENV: 'test' });
  const result = JSON.parse(output.trim().split('\n').at(-1)!);
  process.stderr.write(`Accounts, seed ${SEED}: ${JSON.stringify(result)}\n`);
  return result;
}

test.each(ENGINES)(
  "in today's code on %s, nothing that an intruder began outlives the owner's defence",
  async (_, url) => {
    const { wrong, acknowledged, refused } = await runOracle(projectPath(), await url());
    expect(wrong).toEqual([]);
    // Both sides have to win at times, or the rounds would prove nothing.
    expect([acknowledged > 150, refused > 0]).toEqual([true, true]);
  },
);

// It proves that the oracle can fail. `.ci/release` runs it.
test.each(ENGINES)('the same rounds find the races of version 0.2.0 on %s', async (_, url) => {
  const { wrong } = await runOracle(await releasedProject('0.2.0'), await url());
  expect(wrong).toEqual(
    expect.arrayContaining([
      'after a reset, one who changes the password has a way in: password',
      'after a reset, one who links an identity has a way in: identity',
      'after a reset, one who signs in by a linked identity has a way in: session',
      expect.stringMatching(/^after disabling, .* has changed the account$/),
    ]),
  );
});
