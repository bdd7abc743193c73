import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError } from '../../../../index.js';

const PATIENCE_MILLISECONDS = 10_000;

/** Tries again while the first of two like requests runs. It holds no connection in between. */
export async function takeTurn<T>(attempt: () => Promise<T | undefined>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (let pause = 10; Date.now() < deadline; pause = Math.min(pause * 2, 250)) {
    const result = await attempt();
    if (result !== undefined) return result;
    await sleep(pause);
  }
  throw new HttpError(
    409,
    'The same request is still being worked on. Send it again in a moment.',
    {
      code: 'request_in_progress',
      headers: { 'Retry-After': '1' },
    },
  );
}
