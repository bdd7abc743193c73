import { once } from 'node:events';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import type { Response } from 'express';
import { hasMethod } from '../reflection/class.js';
import { isRecord } from '../values/is-record.js';
import type { EventStream, ServerEvent } from './events.js';
import { toJson } from './to-json.js';

const EVENT_FIELDS = ['event', 'id', 'retry'] as const;

/** Writes events for as long as there are any, somebody reads them and the server runs. */
export async function writeEvents(
  { source, options, present }: EventStream,
  response: Response,
  serverStopping: AbortSignal | undefined,
): Promise<void> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const stop = (): void => stopper.abort();
  const iterable = stoppable(typeof source === 'function' ? source(signal) : source);
  const iterator = iterable[Symbol.asyncIterator]();

  response.once('close', stop).flushHeaders();
  serverStopping?.addEventListener('abort', stop, { signal });
  if (serverStopping?.aborted || response.req.method === 'HEAD') stop();
  const heartbeat = setInterval(
    () => response.writableNeedDrain || response.write(':\n\n'),
    (options.heartbeatSeconds ?? 15) * 1000,
  );

  async function pump(): Promise<void> {
    while (!signal.aborted) {
      const { done, value } = (await iterator.next()) as IteratorResult<unknown, unknown>;
      if (done || signal.aborted) return;
      if (!response.write(format(present(value)))) await once(response, 'drain', { signal });
    }
  }

  try {
    // A source that is waiting for its next item does not hold up the end.
    await new Promise<unknown>((resolve, reject) => {
      signal.addEventListener('abort', resolve);
      pump().then(resolve, reject);
    });
    response.end();
  } finally {
    clearInterval(heartbeat);
    stop();
    close(iterable, iterator);
  }
}

/** Stops a source that will not be read. */
export function discardEvents({ source }: EventStream): void {
  if (typeof source === 'function') return;
  const iterable = stoppable(source);
  close(iterable, iterable[Symbol.asyncIterator]());
}

/** A web stream's iterator would end only after its next item. */
function stoppable(source: AsyncIterable<unknown>): AsyncIterable<unknown> {
  return hasMethod(source, 'getReader')
    ? Readable.fromWeb(source as unknown as ReadableStream, { objectMode: true })
    : source;
}

function close(iterable: AsyncIterable<unknown>, iterator: AsyncIterator<unknown>): void {
  // A source that is stopped while it waits may reject, and nobody is left to hear of it.
  Promise.resolve(iterator.return?.()).catch(() => {});
  if (hasMethod(iterable, 'pipe') && hasMethod(iterable, 'destroy')) iterable.destroy();
}

function format(item: unknown): string {
  const event: ServerEvent = isServerEvent(item) ? item : { data: item };
  const head = EVENT_FIELDS.filter((field) => event[field] !== undefined).map((field) => {
    const text = String(event[field]);
    if (/[\r\n\0]/.test(text)) throw new TypeError(`An event's ${field} must be one line of text.`);
    return `${field}: ${text}\n`;
  });
  const data = typeof event.data === 'string' ? event.data : toJson(event.data);
  return `${head.join('')}data: ${data.replace(/\r\n|\r|\n/g, '\ndata: ')}\n\n`;
}

function isServerEvent(item: unknown): item is ServerEvent {
  return (
    isRecord(item) &&
    'data' in item &&
    Object.keys(item).every((key) => key === 'data' || EVENT_FIELDS.some((field) => field === key))
  );
}
