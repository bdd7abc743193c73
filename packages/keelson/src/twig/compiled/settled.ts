import type { Later } from '../engine.js';

type Thenable = {
  then(onValue: (value: unknown) => void, onError: (error: unknown) => void): void;
};

/** The value behind one of twig.js's own promises. As in twig.js, a real promise cannot be waited for. */
export function settled<T>(value: T | Later<T>): T {
  if (typeof value !== 'object' || value === null) return value;
  if (typeof (value as Partial<Thenable>).then !== 'function') return value as T;
  let outcome: { value: unknown } | { error: unknown } | undefined;
  // twig.js's promises call only the one handler that fits their state.
  (value as Thenable).then(
    (result) => void (outcome = { value: result }),
    (error) => void (outcome = { error }),
  );
  if (!outcome)
    throw new Error('You are using Twig.js in sync mode in combination with async extensions.');
  if ('error' in outcome) throw outcome.error;
  return outcome.value as T;
}
