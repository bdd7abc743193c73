import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';

export type Side = 'owner' | 'intruder';
/** Chooses who takes the next step, given how many each has taken. */
export type Schedule = (steps: Record<Side, number>) => Side;

/** A side that is silent for so long is taken to wait for the other's lock. A wrong guess only changes the order. */
const BLOCKED_MILLISECONDS = 25;

/** Whose request is running. Only these two are paused. */
export const currentSide = new AsyncLocalStorage<Side | undefined>();

let paused: Partial<Record<Side, (() => void)[]>> = {};
let onChange = () => {};

/** Stands at each wait on the database, the hasher or the provider. */
export async function checkpoint() {
  const side = currentSide.getStore();
  const waiting = side && paused[side];
  if (waiting) await new Promise<void>((resume) => (waiting.push(resume), onChange()));
}

/** Runs both actions, one step at a time. Gives the number of steps that each took. */
export async function interleave(
  actions: Record<Side, () => Promise<unknown>>,
  schedule: Schedule,
) {
  const steps = { owner: 0, intruder: 0 };
  const waiting = (paused = { owner: [], intruder: [] } as Record<Side, (() => void)[]>);
  const ended = new Set<Side>();
  const running = (['owner', 'intruder'] as const).map((side) =>
    currentSide
      .run(side, () => checkpoint().then(actions[side]))
      .finally(() => (ended.add(side), onChange())),
  );
  const outcomes = Promise.all(running);
  outcomes.catch(() => {});

  while (ended.size < 2) {
    const chosen = schedule(steps);
    const other = chosen === 'owner' ? 'intruder' : 'owner';
    const isReady = (side: Side) => waiting[side].length > 0;
    const side = isReady(chosen) || !isReady(other) ? chosen : other;
    if (isReady(side)) {
      steps[side]++;
      waiting[side].shift()!();
    }

    const active = ended.has(side) ? other : side;
    const hasSettled = () => isReady(active) || ended.has(active);
    const deadline = sleep(BLOCKED_MILLISECONDS, true);
    while (!hasSettled())
      if (await Promise.race([deadline, new Promise<void>((wake) => (onChange = wake))])) break;
  }
  paused = {};
  for (const resume of [...waiting.owner, ...waiting.intruder]) resume();
  await outcomes;
  return steps;
}
