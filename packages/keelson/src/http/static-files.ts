import { existsSync, readdirSync } from 'node:fs';
import express from 'express';
import { around } from '../middleware/around.js';
import { expressStep } from '../middleware/express-step.js';
import type { MiddlewareContext } from '../middleware/middleware.js';
import { enterMount } from '../mounting/enter-mount.js';
import { requestPath } from '../patterns/request-path.js';
import type { Step } from '../exchange/exchange.js';

/** Serves a folder. The disk is asked only about paths whose first segment was in it at start-up. */
export function staticFiles(
  folder: string,
  basePath: string,
  next: Step,
  context: MiddlewareContext,
): Step {
  const names = new Set(existsSync(folder) ? readdirSync(folder) : []);
  for (const name of names) if (name.startsWith('.') && name !== '.well-known') names.delete(name);
  if (names.size === 0) return next;

  const handler = express.static(folder, { index: false, redirect: false, dotfiles: 'allow' });
  const mount = { segments: basePath.split('/').length - 1, params: {} };
  const serve = expressStep(
    around(handler, (request) => enterMount(request, mount)),
    next,
    context,
  );
  const prefix = `${basePath}/`;

  return (request, response) => {
    const path = request.method === 'GET' || request.method === 'HEAD' ? requestPath(request) : '';
    const end = path.indexOf('/', prefix.length);
    const isCandidate =
      path.startsWith(prefix) && names.has(path.slice(prefix.length, end === -1 ? undefined : end));
    // Below the first segment, hidden files and encoded separators are never served.
    const isServed = isCandidate && !/\/\.|\\|%2F/.test(path.slice(prefix.length));
    return isServed ? serve(request, response) : next(request, response);
  };
}
