// Before Node 24, each AsyncLocalStorage that has been used costs every later promise in the
// process, until it is disabled. Jest itself leaves one behind for each test file.

import { AsyncLocalStorage } from 'node:async_hooks';

/** @returns {() => void} Disables the storages that have been used since. */
export function watchAsyncStorages() {
  /** @type {Set<AsyncLocalStorage<unknown>>} */
  const used = new Set();
  const { prototype } = AsyncLocalStorage;
  const originals = ['run', 'enterWith'].map((name) => {
    const original = Reflect.get(prototype, name);
    /** @type {(this: AsyncLocalStorage<unknown>, ...args: unknown[]) => unknown} */
    function watched(...args) {
      used.add(this);
      return Reflect.apply(original, this, args);
    }
    Reflect.set(prototype, name, watched);
    return [name, original];
  });
  return () => {
    Object.assign(prototype, Object.fromEntries(originals));
    for (const storage of used) storage.disable();
  };
}
