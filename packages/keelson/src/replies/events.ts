import { Reply, type ReplyOptions } from './reply.js';

/** An event with a name or an id. An object is taken for one if it has `data` and no other fields. */
export interface ServerEvent<Data = unknown> {
  readonly data: Data;
  readonly event?: string;
  readonly id?: string | number;
  /** How long a browser waits before it reconnects, in milliseconds. */
  readonly retry?: number;
}

/** What `events` takes besides its source. */
export interface EventOptions {
  readonly headers?: ReplyOptions['headers'];
  /** The time between the comments that keep proxies from closing an idle stream; 15 if not given. */
  readonly heartbeatSeconds?: number;
}

/** A function gets a signal, by which a source that is waiting learns that it is to stop. */
export type EventSource<Item> =
  AsyncIterable<Item> | ((stopped: AbortSignal) => AsyncIterable<Item>);

/** A reply of server-sent events. */
export class EventStream<Item = unknown> extends Reply {
  constructor(
    readonly source: EventSource<Item>,
    readonly options: EventOptions,
    readonly present: (item: unknown) => unknown = (item) => item,
  ) {
    super('', 'text/event-stream; charset=utf-8', {
      // Compression and nginx would otherwise hold events back until a buffer is full.
      headers: {
        'Cache-Control': 'no-store, no-transform',
        'X-Accel-Buffering': 'no',
        ...options.headers,
      },
    });
  }

  /** The same stream, with each item changed before it is sent. */
  map(change: (item: unknown) => unknown): EventStream<Item> {
    return new EventStream(this.source, this.options, (item) => change(this.present(item)));
  }
}

/** Sends each item as an event, until the source ends, the client leaves or the server stops. */
export function events<Item>(
  source: EventSource<Item>,
  options: EventOptions = {},
): EventStream<Item> {
  return new EventStream(source, options);
}
