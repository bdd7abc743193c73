import type { Request } from 'express';
import { notFound } from '../errors/not-found.js';
import { PROBE_PATHS } from '../patterns/probe-paths.js';
import type { MiddlewareSource } from './middleware.js';
import { requestPath } from '../patterns/request-path.js';
import type { MountMatch, MountPath } from '../mounting/mount-path.js';
import { decodedPath, looseReadings, rawPathOf } from '../mounting/spellings.js';

/** Middleware that runs only under a path, from `app.use('/admin', …)`. */
export class Mounted {
  constructor(
    readonly path: MountPath,
    readonly source: MiddlewareSource,
  ) {}

  /** Matches the path as the routes read it, decoded, and as a mounted Express router does. */
  find(request: Request): MountMatch | undefined {
    const raw = rawPathOf(request);
    const decoded = decodedPath(raw);
    return this.path.match(decoded) ?? (raw === decoded ? undefined : this.path.match(raw));
  }

  /** Like `find`, and throws for a request that is not under the path but could be taken to be. */
  admit(request: Request): MountMatch | undefined {
    const match = this.find(request);
    const path = requestPath(request);
    if (match) return match;

    const readings = looseReadings(path);
    // An Express router that was added without a path also answers outside the base path.
    if (!this.path.isInsideBase(path) && !PROBE_PATHS.includes(path))
      readings.push(...[path, ...readings].map((each) => this.path.basePath + each));
    if (readings.some((reading) => this.path.match(reading))) throw notFound();
    return undefined;
  }
}
