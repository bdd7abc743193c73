import { setTimeout as sleep } from 'node:timers/promises';
import { TransactionConflict } from '../../application/transaction-conflict.js';
import { causesOf } from '../error-code.js';

const FIRST_PAUSE_MILLISECONDS = 20;
const LONGEST_PAUSE_MILLISECONDS = 500;

/** Repeats a transaction that lost to another, also if its work has wrapped that error in its own. */
export async function retryConflicts<T>(retries: number, attempt: () => Promise<T>): Promise<T> {
  for (let retry = 0; ; retry++) {
    try {
      return await attempt();
    } catch (error) {
      const isConflict = causesOf(error).some((cause) => cause instanceof TransactionConflict);
      if (!isConflict || retry >= retries) throw error;
    }
    // The pause is random, so that two losers do not meet again.
    const longest = Math.min(FIRST_PAUSE_MILLISECONDS * 2 ** retry, LONGEST_PAUSE_MILLISECONDS);
    await sleep(Math.random() * longest);
  }
}
