import type { Response } from '../../../../index.js';

interface HeldOutput {
  readonly ended: Promise<void>;
  readonly isEnded: boolean;
  readonly bytes: Buffer;
  release(): void;
}

type Method = (...values: unknown[]) => unknown;

/** Collects what an Express handler writes with `res.json()` and its kin, so that a commit can come first. */
export function holdOutput(response: Response): HeldOutput {
  const chunks: Buffer[] = [];
  let [isHeld, isEnded] = [true, false];
  let onEnd = (): void => {};
  const ended = new Promise<void>((resolve) => (onEnd = resolve));

  const collect = (...values: unknown[]): void => {
    const [chunk, encoding] = values;
    if (typeof chunk === 'string')
      chunks.push(Buffer.from(chunk, typeof encoding === 'string' ? (encoding as 'utf8') : 'utf8'));
    else if (ArrayBuffer.isView(chunk)) chunks.push(Buffer.from(chunk as Uint8Array));
    const done = values.at(-1);
    if (typeof done === 'function') process.nextTick(done);
  };
  const held: Record<string, Method> = {
    flushHeaders: () => {},
    writeHead(status, ...rest) {
      const headers = rest.find((value) => typeof value === 'object');
      return response.status(status as number).set(headers ?? {});
    },
    write(...values) {
      collect(...values);
      return true;
    },
    end(...values) {
      collect(...values);
      isEnded = true;
      onEnd();
      return response;
    },
  };

  // Other middleware may wrap these methods in turn, so they are never put back.
  const methods = response as unknown as Record<string, Method>;
  for (const [name, hold] of Object.entries(held)) {
    const real = methods[name]!;
    methods[name] = (...values) => (isHeld ? hold(...values) : real.apply(response, values));
  }
  return {
    ended,
    get isEnded() {
      return isEnded;
    },
    get bytes() {
      return Buffer.concat(chunks);
    },
    release: () => void (isHeld = false),
  };
}
