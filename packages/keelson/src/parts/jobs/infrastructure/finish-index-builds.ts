import { setTimeout as sleep } from 'node:timers/promises';
import type { PgBoss } from 'pg-boss';
import { StartupError } from '../../../index.js';

const PAUSE_MILLISECONDS = 250;

/** Waits until a started pg-boss has worked off the builds that its upgrade has queued. */
export async function finishIndexBuilds(
  boss: PgBoss,
  print: (line: string) => void,
): Promise<void> {
  let failure: string | undefined;
  boss.on('bam', ({ name, status, error }) => {
    if (status === 'failed') failure ??= `${name}: ${error}`;
  });
  const unfinished = async (): Promise<number> =>
    (await boss.getBamStatus()).reduce(
      (sum, { status, count }) => sum + (status === 'completed' ? 0 : count),
      0,
    );

  const count = await unfinished();
  if (count === 0) return;
  print(
    `Waiting for the job queue's index builds (${count}). One that was interrupted resumes within five minutes.`,
  );
  while ((await unfinished()) > 0) {
    if (failure)
      throw new StartupError(
        `The job queue's index build failed. ${failure}\nRun "migrate" again, as the role that owns its tables.`,
      );
    await sleep(PAUSE_MILLISECONDS);
  }
  print("Built the job queue's indexes.");
}
