import type { Request, Response } from 'express';
import type { RequestScope } from '../logging/request-scope.js';
import type { MountMatch } from '../mounting/mount-path.js';
import type { MaybePromise } from '../values/maybe-promise.js';

declare global {
  namespace Express {
    interface Request {
      /** The bytes of a JSON or form body after decompression, for checking a signature. */
      rawBody?: Buffer;
    }
  }
}

/** Takes a request one stage further. It gives a reply, or a promise of one. */
export type Step = (request: Request, response: Response) => unknown;

/** What the kernel keeps about one request. */
export class Exchange {
  bodyKind: 'none' | 'json' | 'form' | 'unread' = 'none';
  /** Why the body could not be read. It is thrown before a handler, unless middleware reads the body. */
  refusal: unknown = undefined;
  isRefusedBodyHidden = false;
  onBodyChunk: ((chunk: Buffer | null) => void) | undefined = undefined;
  /** Where the mounted middleware that is about to run has matched. */
  mount: MountMatch | undefined = undefined;
  /** The patterns of the mounts that the request is inside, joined. */
  mountPattern = '';
  /** What `mountPattern` was when `request.route` was set. */
  routePrefix = '';
  scope: RequestScope | undefined = undefined;
  /** Puts back what else a lost async context held, such as the request's span. */
  restoreContext: (<T>(work: () => T) => T) | undefined = undefined;
  /** Runs between a route's middleware and its handler, where the user is known. */
  beforeHandler: (() => MaybePromise<void>) | undefined = undefined;
  /** What Express passed to `request.next`, as `sendFile` does when it fails. */
  interruption: { error: unknown } | undefined = undefined;
  onInterruption: (() => void) | undefined = undefined;
}

export const EXCHANGE = Symbol('exchange');

export function exchangeOf(request: Request): Exchange {
  return (request as Request & { [EXCHANGE]: Exchange })[EXCHANGE];
}

/** For code inside a mounted router, which a plain Express application may be serving too. */
export function findExchange(request: Request): Exchange | undefined {
  return exchangeOf(request);
}
