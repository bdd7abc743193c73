import type { Request, Response } from 'express';
import type { RequestScope } from '../logging/request-scope.js';
import type { MountMatch } from '../mounting/mount-path.js';
import type { FileFields } from '../uploads/file-fields.js';
import type { Upload } from '../uploads/upload.js';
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

/** A body with files, which is read in two stages. */
export interface Uploading {
  fields: FileFields;
  /** Its files, or none if their own rules refuse one of them. */
  readonly admissibleUploads: readonly Upload[];
  /** The fields for which a file was sent, whether or not it was taken. */
  readonly paths: readonly string[];
  /** Why its files could not be read. */
  readonly failure: unknown;
  /** Calls back once the whole body is in `request.body`. */
  afterFiles(callback: () => void): void;
  /** Reads the rest of the body, once. Call it only behind the route's guards. */
  readFiles(): Promise<void>;
  close(): Promise<void>;
}

/** What the kernel keeps about one request. */
export class Exchange {
  bodyKind: 'none' | 'json' | 'form' | 'unread' = 'none';
  /** Why the body could not be read. It is thrown before a handler, unless middleware reads the body. */
  refusal: unknown = undefined;
  isRefusedBodyHidden = false;
  uploading: Uploading | undefined = undefined;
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
