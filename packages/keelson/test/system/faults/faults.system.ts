import { expect, jest, test } from '@jest/globals';
import { projectPath } from 'keelson';
import { releasedProject } from '../support/release.js';
import { postgres, sqlite } from './engines.js';
import { runRounds } from './rounds.js';
import { disk, s3 } from './stores.js';

const SEED = Number(process.env.FAULT_SEED ?? 1);
const PASSES = Number(process.env.FAULT_PASSES ?? 1);
jest.setTimeout(300_000 * PASSES);

test.each([
  ['SQLite', sqlite, disk, ['a held lock', 'a full disk'], []],
  [
    'PostgreSQL',
    postgres,
    s3,
    [
      'a held lock',
      'a silent network',
      'a restart',
      'a crash',
      'a failover',
      'a store that cuts and falls silent',
    ],
    ['cuts at the commit'],
  ],
])(
  "today's code on %s stores what it acknowledges, with its audit entry and its file, and nothing that it refuses",
  async (name, engine, store, refusing, doubting) => {
    const { writes, swept, batched, wrong } = await runRounds(
      projectPath(),
      await engine(),
      SEED,
      PASSES,
      await store(),
    );
    const counts = {};
    for (const { answer } of writes) counts[answer] = (counts[answer] ?? 0) + 1;
    process.stderr.write(
      `${name}, seed ${SEED}: ${JSON.stringify({ ...counts, swept, batched })}\n`,
    );
    expect(wrong).toEqual([]);

    // The faults have to bite, and a lock is no reason for doubt.
    const faultsWith = (answer: string) => [
      ...new Set(
        writes
          .filter((write) => write.answer === answer && write.shape !== 'failing')
          .map(({ fault }) => fault),
      ),
    ];
    expect(faultsWith('refused')).toEqual(expect.arrayContaining(refusing));
    expect(faultsWith('unknown')).toEqual(expect.arrayContaining(doubting));
    expect(faultsWith('unknown')).not.toContain('a held lock');
    expect(
      new Set(writes.flatMap(({ shape, answer }) => (shape === 'audited' ? answer : []))),
    ).toContain('refused');
    expect(swept).toBeGreaterThan(0);
    expect(batched > 0).toBe(name === 'PostgreSQL');
    expect(faultsWith('none')).toEqual(['kill -9']);
  },
);

// It proves that the rounds can fail, which changes only with them. `.ci/release` runs it.
test.each([
  ['SQLite', sqlite, /^acknowledged, and lost/],
  ['PostgreSQL', postgres, /^refused, and stored: (?:alone|returning), in a held lock/],
])('the same rounds find the losses of version 0.1.0 on %s', async (name, make, loss) => {
  const engine = await make();
  const faults = Object.fromEntries(
    Object.entries(engine.faults).filter(([fault]) => fault.includes('lock')),
  );
  const { wrong } = await runRounds(await releasedProject('0.1.0'), { ...engine, faults }, SEED, 1);
  process.stderr.write(`0.1.0 on ${name}: ${wrong.join('; ')}\n`);
  expect(wrong).toContainEqual(expect.stringMatching(loss));
});
