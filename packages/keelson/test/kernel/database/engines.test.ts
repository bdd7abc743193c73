import { inspect } from 'node:util';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { succeed } from '../support/processes.js';
import { CASES, Each, localCases, Refused } from './engine-cases.js';

const { TEST_DATABASE_URL } = process.env;
const engine = TEST_DATABASE_URL ? 'postgres' : 'sqlite';

const matcherFor = (expected: unknown) =>
  expected instanceof Refused
    ? expect.stringMatching(`^refused: .*(?:${expected.reason.source})`)
    : inspect(expected, { depth: 5 });

describe.each(['UTC', 'America/New_York', 'Pacific/Kiritimati'])(`${engine} in %s`, (TZ) => {
  let outcomes: Record<string, string>;
  beforeAll(async () => {
    const command = ['node', 'dist/packages/keelson/test/kernel/database/run-engine-cases.js'];
    outcomes = JSON.parse(await succeed(projectPath(), command, { TZ, TEST_DATABASE_URL }));
  });

  test.each([...CASES, ...localCases(TZ)])('%s', (name, _, expectation) => {
    const expected = expectation instanceof Each ? expectation[engine] : expectation;
    expect(outcomes[name]).toEqual(matcherFor(expected));
  });
});
